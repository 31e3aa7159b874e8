// The CGAL side of the comparison. Usage: cgal WORK FILE [QUERIES], on .pol files.
// Prints the seconds for one operation, and a number that sums up the answers.

#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_2_algorithms.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <map>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Point = Kernel::Point_2;
using Points = std::vector<Point>;
using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<Kernel>>;

// Small integers go in as such, which is the cheapest way for the lazy kernel.
static Kernel::FT number(const std::string& text) {
    if (text.size() < 10 && text.find('/') == std::string::npos) {
        return Kernel::FT(std::stoi(text));
    }
    return Kernel::FT(Kernel::FT::ET(text));
}

static Points read_points(const std::string& path) {
    std::ifstream file(path);
    std::size_t count = 0;
    file >> count;
    Points points;
    points.reserve(count);
    for (std::string x, y; points.size() < count && file >> x >> y;) {
        points.emplace_back(number(x), number(y));
    }
    return points;
}

// The best of at least three runs, and of as many as fit in half a second.
template <class Work>
static void report(std::size_t operations, const Work& work) {
    double best = 1e9;
    double total = 0;
    std::uint64_t answer = 0;
    for (int run = 0; run < 3 || total < 0.5; ++run) {
        const auto start = std::chrono::steady_clock::now();
        answer = work();
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        best = std::min(best, taken.count());
        total += taken.count();
    }
    std::cout << best / static_cast<double>(operations) << ' ' << answer << '\n';
}

template <class Item, class Sign>
static void report_signs(const std::vector<Item>& items, std::size_t group, const Sign& sign) {
    report(items.size() / group, [&] {
        std::uint64_t digest = 0;
        for (std::size_t at = 0; at + group <= items.size(); at += group) {
            digest = digest * 3 + static_cast<std::uint64_t>(sign(&items[at]) + 1);
        }
        return digest;
    });
}

static int side_of_crossing(const Point* p) {
    const Kernel::Line_2 first(p[0], p[1]);
    const auto crossing = CGAL::intersection(first, Kernel::Line_2(p[2], p[3]));
    const Point* point = crossing ? boost::get<Point>(&*crossing) : nullptr;
    return point != nullptr ? static_cast<int>(first.oriented_side(*point)) : 1;
}

// Makes a segment of each two points before the clock starts, as our side does.
template <class Sign>
static void report_segment_pairs(const Points& points, const Sign& sign) {
    std::vector<Kernel::Segment_2> segments;
    for (std::size_t at = 0; at + 1 < points.size(); at += 2) {
        segments.emplace_back(points[at], points[at + 1]);
    }
    report_signs(segments, 2, [&](const Kernel::Segment_2* s) { return sign(s[0], s[1]); });
}

// -1 for nothing, 0 for a point, and 1 for a segment.
static int shared_dimension(const Kernel::Segment_2& first, const Kernel::Segment_2& second) {
    const auto shared = CGAL::intersection(first, second);
    if (!shared) {
        return -1;
    }
    return boost::get<Point>(&*shared) != nullptr ? 0 : 1;
}

// Each case is four points, of which some predicates use fewer. False for an unknown name.
static bool report_predicate(const std::string& name, const Points& points) {
    if (name == "x") {
        report_signs(points, 4, [](const Point* p) { return CGAL::compare_x(p[1], p[2]); });
    } else if (name == "dot") {
        report_signs(points, 4, [](const Point* p) { return CGAL::angle(p[1], p[0], p[2]); });
    } else if (name == "distances") {
        report_signs(points, 4, [](const Point* p) {
            return CGAL::compare_distance_to_point(p[0], p[1], p[2]);
        });
    } else if (name == "circle") {
        report_signs(points, 4, [](const Point* p) {
            return CGAL::side_of_bounded_circle(p[0], p[1], p[2], p[3]);
        });
    } else if (name == "intersects") {
        report_segment_pairs(points, [](const auto& first, const auto& second) {
            return static_cast<int>(CGAL::do_intersect(first, second));
        });
    } else if (name == "intersection") {
        report_segment_pairs(points, shared_dimension);
    } else {
        return false;
    }
    return true;
}

static bool is_simple(const Points& ring) {
    return CGAL::is_simple_2(ring.begin(), ring.end(), Kernel());
}

// The answer is the count of output vertices. Regularisation is off, which is faster.
static void report_visibility(const Points& ring, const Points& queries) {
    std::vector<Kernel::Segment_2> edges;
    for (std::size_t at = 0; at < ring.size(); ++at) {
        edges.emplace_back(ring[at], ring[(at + 1) % ring.size()]);
    }
    Arrangement plan;
    CGAL::insert_non_intersecting_curves(plan, edges.begin(), edges.end());
    const auto inside = (*plan.unbounded_face()->holes_begin())->twin()->face();
    const CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_false> visibility(plan);
    report(1, [&] {
        std::uint64_t vertices = 0;
        for (const Point& query : queries) {
            Arrangement seen;
            visibility.compute_visibility(query, inside, seen);
            vertices += seen.number_of_vertices();
        }
        return vertices;
    });
}

int main(int count, const char** values) {
    const std::vector<std::string> arguments(values, values + count);
    const std::string& work = arguments.at(1);
    const Points points = read_points(arguments.at(2));
    if (work == "orientation") {
        report_signs(points, 3, [](const Point* p) { return CGAL::orientation(p[0], p[1], p[2]); });
    } else if (work == "crossing") {
        report_signs(points, 4, side_of_crossing);
    } else if (work == "validate") {
        report(1, [&] { return static_cast<std::uint64_t>(is_simple(points)); });
    } else if (work == "visibility") {
        report_visibility(points, read_points(arguments.at(3)));
    } else if (!report_predicate(work, points)) {
        return is_simple(points) ? 0 : 1;
    }
    return 0;
}
