// CGAL as a contestant: `cgal FILE DIMENSIONS` triangulates raw doubles, and reports as the others do.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_on_sphere_2.h>
#include <CGAL/Delaunay_triangulation_on_sphere_traits_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <array>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
// In the plane each vertex carries its point's number. On the sphere the quick insertion takes no
// numbers, so a vertex's address stands in for one, which costs CGAL less.
using Vertex = CGAL::Triangulation_vertex_base_with_info_2<unsigned, Kernel>;
using Plane = CGAL::Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<Vertex>>;
using Sphere = CGAL::Delaunay_triangulation_on_sphere_2<CGAL::Delaunay_triangulation_on_sphere_traits_2<Kernel>>;
using Triangles = std::vector<std::array<std::size_t, 3>>;

static long kilobytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  long value = 0;
  for (std::string word; status >> word;)
    if (word == field) status >> value;
  return value;
}

static void list(const Plane& plane, Triangles& triangles) {
  for (const auto face : plane.finite_face_handles())
    triangles.push_back({face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()});
}

static void list(const Sphere& sphere, Triangles& triangles) {
  for (auto face = sphere.solid_faces_begin(); face != sphere.solid_faces_end(); ++face) {
    const auto address = [&](int corner) { return reinterpret_cast<std::size_t>(&*face->vertex(corner)); };
    triangles.push_back({address(0), address(1), address(2)});
  }
}

template <class Point>
static std::vector<Point> read(const char* path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  std::vector<Point> points(file.tellg() / sizeof(Point));
  file.seekg(0).read(reinterpret_cast<char*>(points.data()), points.size() * sizeof(Point));
  return points;
}

template <class Triangulation, class Points>
static void run(const Points& points) {
  const long before = kilobytes("VmRSS:");
  const auto start = std::chrono::steady_clock::now();
  Triangulation triangulation;
  triangulation.insert(points.begin(), points.end());
  const long peak = kilobytes("VmHWM:");
  Triangles triangles;
  triangles.reserve(2 * points.size());
  list(triangulation, triangles);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::cout << time.count() << ' ' << peak - before << ' ' << triangles.size() << std::endl;
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  if (std::string(arguments[2]) == "3") {
    run<Sphere>(read<Kernel::Point_3>(arguments[1]));
    return 0;
  }
  std::vector<std::pair<Kernel::Point_2, unsigned>> numbered;
  for (const auto& point : read<Kernel::Point_2>(arguments[1])) numbered.emplace_back(point, numbered.size());
  run<Plane>(numbered);
}
