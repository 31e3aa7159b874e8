// The CGAL side of the comparison of set operations. Usage: cgal_sets WORK FILE [by-rings].
// The file has a count of polygons; each has a count of rings, and each ring a count
// of points and then their exact coordinates. Prints the seconds and the exact area.

#include <CGAL/Boolean_set_operations_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_set_2.h>
#include <CGAL/minkowski_sum_2.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Exact = Kernel::FT::ET;
using Ring = CGAL::Polygon_2<Kernel>;
using Polygon = CGAL::Polygon_with_holes_2<Kernel>;
using Set = CGAL::Polygon_set_2<Kernel>;
using Polygons = std::vector<Polygon>;

// Small integers go in as such, which is the cheapest way for the lazy kernel.
static Kernel::FT read_number(std::istream& file) {
    std::string text;
    file >> text;
    if (text.size() < 10 && text.find('/') == std::string::npos) {
        return Kernel::FT(std::stoi(text));
    }
    return Kernel::FT(Exact(text));
}

static std::size_t read_count(std::istream& file) {
    std::size_t count = 0;
    file >> count;
    return count;
}

static Ring read_ring(std::istream& file) {
    Ring ring;
    for (std::size_t left = read_count(file); left > 0; --left) {
        const Kernel::FT x = read_number(file);
        ring.push_back(Kernel::Point_2(x, read_number(file)));
    }
    return ring;
}

static Polygons read_polygons(const std::string& path) {
    std::ifstream file(path);
    Polygons polygons(read_count(file));
    for (Polygon& polygon : polygons) {
        const std::size_t rings = read_count(file);
        polygon = Polygon(read_ring(file));
        for (std::size_t hole = 1; hole < rings; ++hole) {
            polygon.add_hole(read_ring(file));
        }
    }
    return polygons;
}

// Holes run clockwise, so their share is negative.
static Exact area(const Polygons& polygons) {
    Exact doubled = 0;
    const auto add = [&](const Ring& ring) {
        for (auto edge = ring.edges_begin(); edge != ring.edges_end(); ++edge) {
            const auto from = CGAL::exact(edge->source());
            const auto to = CGAL::exact(edge->target());
            doubled += from.x() * to.y() - from.y() * to.x();
        }
    };
    for (const Polygon& polygon : polygons) {
        add(polygon.outer_boundary());
        std::for_each(polygon.holes_begin(), polygon.holes_end(), add);
    }
    return doubled / 2;
}

// A hole that cannot hold the shape leaves no trace in the sum. CGAL 5.5 drops such holes
// itself, but through iterators into a deque that the first removal spoils, and then
// loses others. So they are dropped here, before the clock starts.
static Polygon without_small_holes(const Polygon& polygon, const Ring& shape) {
    const auto width = [](const Ring& ring) {
        return ring.right_vertex()->x() - ring.left_vertex()->x();
    };
    const auto height = [](const Ring& ring) {
        return ring.top_vertex()->y() - ring.bottom_vertex()->y();
    };
    std::vector<Ring> holes;
    std::copy_if(polygon.holes_begin(), polygon.holes_end(), std::back_inserter(holes),
                 [&](const Ring& hole) {
                     return width(hole) > width(shape) && height(hole) > height(shape);
                 });
    return Polygon(polygon.outer_boundary(), holes.begin(), holes.end());
}

static Polygons run(const std::string& work, const Polygons& input) {
    Polygons result;
    const auto output = std::back_inserter(result);
    if (work == "union") {
        CGAL::join(input.begin(), input.end(), output);
    } else if (work == "intersection") {
        CGAL::intersection(input.at(0), input.at(1), output);
    } else if (work == "difference") {
        CGAL::difference(input.at(0), input.at(1), output);
    } else {
        result.push_back(CGAL::minkowski_sum_2(input.at(0), input.at(1).outer_boundary()));
    }
    return result;
}

// CGAL crashes on some valid polygons whose holes touch. It takes them ring by ring.
static Set ring_by_ring(const Polygon& polygon) {
    std::vector<Ring> rings(polygon.holes_begin(), polygon.holes_end());
    for (Ring& ring : rings) {
        ring.reverse_orientation();
    }
    Set holes;
    holes.join(rings.begin(), rings.end());
    Set set(polygon.outer_boundary());
    set.difference(holes);
    return set;
}

static Polygons run_on_sets(const std::string& work, const Set& first, const Set& second) {
    Set set;
    if (work == "union") {
        set.join(first, second);
    } else if (work == "intersection") {
        set.intersection(first, second);
    } else {
        set.difference(first, second);
    }
    Polygons result;
    set.polygons_with_holes(std::back_inserter(result));
    return result;
}

// The best of as many runs as fit in a fifth of a second, and of one at least.
template <class Work>
static void report(const Work& work) {
    double best = 1e9;
    Polygons result;
    for (double total = 0; total < 0.2;) {
        result.clear();
        const auto start = std::chrono::steady_clock::now();
        result = work();
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        best = std::min(best, taken.count());
        total += taken.count();
    }
    std::cout << best << ' ' << area(result) << '\n';
}

int main(int count, char** arguments) {
    if (count != 3 && count != 4) {
        std::cerr << "usage: cgal_sets union|intersection|difference|sum FILE [by-rings]\n";
        return 2;
    }
    const std::string work = arguments[1];
    Polygons input = read_polygons(arguments[2]);
    if (work == "sum") {
        input.at(0) = without_small_holes(input.at(0), input.at(1).outer_boundary());
    } else if (count == 4) {
        const Set first = ring_by_ring(input.at(0));
        const Set second = ring_by_ring(input.at(1));
        report([&] { return run_on_sets(work, first, second); });
        return 0;
    }
    report([&] { return run(work, input); });
}
