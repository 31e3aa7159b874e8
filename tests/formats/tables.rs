//! Tables of corners, as spreadsheets save them.

use crate::support::polygon;
use crate::{read, refusals};

#[test]
fn the_corners_are_found_among_titles_and_other_columns() {
    for text in [
        "0,0\n1500.5,0\n0,-2",
        "0\t0\n\n1500.5\t0\n0\t-2\n\t\n",
        "Ground floor, 2nd draft\n\nname,y,x,note\na,0,0,\nb,0,1500.5,\"door, left\"\nc,-2,0,\n,,,\n",
        "sep=;\nNr;X (m);Y (m)\n1;0;0\n2;1.500,5;0\n3;0;−2\n",
        "Easting\tNorthing\nm\tm\n0\t0\n1,500.5\t0\n0\t-2\n",
        "# x y\n0 0\n1500.5   0\n0 -2\n",
        "name, x, y\na, 0, 0\nb, 1500.5, 0\nc, 0, -2\n",
        "0, 0\n1500.5, 0\n0, -2\n",
        "1 0 0\n2 1500.5 0\n3 0 -2\n",
        "id,WKT\n7,\"POLYGON ((0 0, 1500.5 0, 0 -2))\"\n",
        "\"x\",\"y\"\n\"0\",\"0\"\n=\"1500.5\",\"0\"\n\"0\",\"-2\"\n",
    ] {
        assert_eq!(
            read(text).expect(text).parts,
            [polygon("0,0 1500.5,0 0,-2")],
            "{text}"
        );
    }
}

#[test]
fn part_and_ring_columns_make_several_polygons_and_holes() {
    let text = "part,ring,x,y\n1,0,0,0\n,,9,0\n,,0,9\n1,1,1,1\n1,1,1,2\n1,1,2,1\n2,0,9,9\n2,0,9,8\n2,0,8,9";
    assert_eq!(
        read(text).unwrap().parts,
        [polygon("0,0 9,0 0,9 | 1,1 1,2 2,1"), polygon("9,9 9,8 8,9")]
    );
}

#[test]
fn a_doubtful_table_is_never_guessed() {
    insta::assert_snapshot!(refusals(&[
        "x;y\n0;0\n1.234;0\n0;2\n",
        "x;y\n0;0\n1.5;0\n0;2,5\n",
        "x,y\n0,0\n1,5,0\n0,2\n",
        "x,y\n0,0\n4,\n4,4\n0,4\n",
        "x,y\n0,0\n4,0\n4,4\n0,4\nTotal,8\n",
        "name,x,y\na,0,0\nb,4,0\nc,4,1\nSum:,8,1\n",
        "0,O\n4,0\n4,4\n0,4\n",
        "5,0,7\n4,0,2\n4,4,9\n",
        "x1,y1,x2,y2\n0,0,1,1\n4,0,2,2\n4,4,3,3\n",
    ]));
}
