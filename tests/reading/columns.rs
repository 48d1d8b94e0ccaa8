//! Which columns are the coordinates, and on what surface.

use thiessen::formats::read::{Points, Surface};

use crate::{assert_refused, assert_warns, cells, pairs, read, read_columns, try_read};

#[test]
fn headings_put_longitude_first() {
    for text in [
        "lat,lon\n19.5,-155.25\n",
        " LATITUDE , Longitude \n19.5,-155.25\n",
        "Lat (deg) Long (deg)\n19.5 -155.25\n",
        "Lat（°）,Lng（°）\n19.5°,-155.25°\n",
        "id,decimalLatitude,decimalLongitude,long name\n7,19.5,-155.25,Hawaii\n",
        "x,y,lat,lat_error,lon\n1,2,19.5,0.1,-155.25\n",
        "lat,lon,2019,2020\n19.5,-155.25,3,4\n",
        "lat,lon\ndegrees_north,degrees_east\n19.5,-155.25\n",
        "#Event | Latitude | Longitude\n7|19.5|-155.25\n",
        "# columns: lat, lon\n19.5 -155.25\n",
        "Breite;Länge\n19,5;-155,25\n",
        "lat,lon\n19°30'N,155°15'W\n",
        "lat,lon\n19.5 N,155.25 W\n",
    ] {
        let data =
            try_read("t.txt", text, |_| {}).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(data.points, Points::LonLat(vec![[-155.25, 19.5]]), "{text:?}");
        assert!(data.notes.assumptions.iter().any(|note| note.contains("--plane")));
    }
}

#[test]
fn radians_are_converted_only_when_headed_so() {
    let data = read("t.csv", "lon (rad),lat (rad)\n3.141592653589793,1.5708\n");
    assert_eq!(pairs(&data), [[180.0, 90.0]]);
    assert_warns(&read("t.csv", "lon,lat\n".to_owned() + &"3.1,1.5\n".repeat(10)), "radians");
}

#[test]
fn the_plane_overrides_headings() {
    let text = "GDA94 Lat,GDA94 Long\n664771,5870506\n";
    assert_refused("t.csv", text, "--plane");
    let data = try_read("t.csv", text, |options| options.surface = Some(Surface::Plane));
    assert_eq!(data.unwrap().points, Points::Plane(vec![[5870506.0, 664771.0]]));
}

#[test]
fn swapped_degrees_get_the_remedy() {
    let sphere = |text| try_read("t.txt", text, |options| options.surface = Some(Surface::LonLat));
    assert!(sphere("19 -155\n").unwrap_err().contains("--columns 2,1"));
    assert_eq!(pairs(&sphere("19.5N 55.5W\n").unwrap()), [[-55.5, 19.5]]);
    assert!(
        read_columns("t.txt", "19.5N 55.5W\n", "1,2").unwrap_err().contains("cannot be longitude")
    );
    assert_warns(
        &sphere("# lat and lon of the stations\n19 -55\n").unwrap(),
        "latitude comes first",
    );
}

#[test]
fn columns_go_by_name_or_number() {
    let text = "a,Lat (deg),Lon (deg),d\n1,2,3,4\n";
    assert_eq!(read_columns("t.csv", text, "4,a").unwrap().points, Points::Plane(vec![[4.0, 1.0]]));
    for columns in ["lon,lat", "lat,lon", "3,2"] {
        assert_eq!(
            read_columns("t.csv", text, columns).unwrap().points,
            Points::LonLat(vec![[3.0, 2.0]])
        );
    }
    assert_warns(&read_columns("t.csv", text, "2,3").unwrap(), "against their headings");
    assert_eq!(read_columns("t.csv", text, "1,2,d").unwrap().heights, Some(vec![4.0]));
    assert!(read_columns("t.csv", text, "a,q").unwrap_err().contains("no column is \"q\""));
    assert!(read_columns("t.csv", text, "1,5").unwrap_err().contains("1 to 4"));
}

#[test]
fn open_choices_are_refused() {
    for text in [
        "start_lat,start_lon,end_lat,end_lon\n1,2,3,4\n",
        "a,b,c,d\n1,2,3,4\n",
        "latitude,value\n1,2\n",
        "101,5.1,1.5,GND\n102,6.1,2.5,GND\n104,5.3,7.5,TREE\n107,2.5,1.5,TREE\n",
        "1 5 3\n2 7 1\n3 2 2\n4 8 9\n5 0 4\n",
    ] {
        assert_refused("t.txt", text, "--columns");
    }
}

#[test]
fn row_numbers_are_not_coordinates() {
    let rows = ["5,3", "7,1", "2,2", "8,9", "0,4"].iter().zip(1..);
    let rows: String = rows.map(|(row, number)| format!("{number},{row}\n")).collect();
    for heading in ["station,u,v", ",u,v", "x,y", "id,x,y"] {
        assert_eq!(pairs(&read("t.csv", format!("{heading}\n{rows}")))[0], [5.0, 3.0], "{heading}");
    }
    let grid: String = (0..400).map(|cell| format!("{} {} 9\n", cell % 200, cell / 200)).collect();
    assert_eq!(pairs(&read("t.txt", grid))[201], [1.0, 1.0]);
}

#[test]
fn heights_are_optional_unless_needed() {
    let text = "x,y,Elevation (m)\n1,2,30\n3,4,\n";
    let data = read("t.csv", text);
    assert_eq!((data.points.len(), &data.heights), (2, &None));
    assert_eq!(cells(&data, "Elevation (m)"), ["30.0", "NaN"]);

    let needed = |text| try_read("t.csv", text, |options| options.need_heights = true);
    assert_eq!(needed(text).unwrap().heights, Some(vec![30.0]));
    assert_eq!(needed("x,y,rain\n1,2,3\n").unwrap().heights, Some(vec![3.0]));
    assert_eq!(read("t.xyz", "1 2 3 4\n").heights, Some(vec![3.0]));
    assert!(needed("x,y,a,b\n1,2,3,4\n").unwrap_err().contains("--columns 1,2,4 for \"b\""));
    assert!(needed("x,y,z\n1,2,\n").unwrap_err().contains("column 3 is empty"));
    assert!(needed("x,y,z\n1,2,inf\n").unwrap_err().contains("row 1"));
}

#[test]
fn vectors_take_three_columns() {
    let text = "1 0 0 9\n0 1 0 9\n0 0 1 9\n0 0 -1 9\n";
    let vectors =
        |text| try_read("t.txt", text, |options| options.surface = Some(Surface::Vectors));
    let expected = vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.0, 0.0, -1.0]];
    assert_eq!(vectors(text).unwrap().points, Points::Vectors(expected));
    assert!(vectors("1 0 0\n0 0 0\n").unwrap_err().contains("row 2: the vector is zero"));
    assert_warns(&read("t.txt", text), "--sphere --xyz");
}
