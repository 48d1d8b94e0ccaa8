// CGAL as a contestant: `cgal FILE DIMENSIONS` triangulates raw doubles, and reports as the others do.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_on_sphere_2.h>
#include <CGAL/Delaunay_triangulation_on_sphere_traits_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Plane = CGAL::Delaunay_triangulation_2<Kernel>;
using Sphere = CGAL::Delaunay_triangulation_on_sphere_2<CGAL::Delaunay_triangulation_on_sphere_traits_2<Kernel>>;

static long kilobytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  long value = 0;
  for (std::string word; status >> word;)
    if (word == field) status >> value;
  return value;
}

template <class Triangulation, class Point>
static void run(const char* path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  std::vector<Point> points(file.tellg() / sizeof(Point));
  file.seekg(0).read(reinterpret_cast<char*>(points.data()), points.size() * sizeof(Point));
  const long before = kilobytes("VmRSS:");
  const auto start = std::chrono::steady_clock::now();
  Triangulation triangulation;
  triangulation.insert(points.begin(), points.end());
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::cout << time.count() << ' ' << kilobytes("VmHWM:") - before << std::endl;
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  if (std::string(arguments[2]) == "2")
    run<Plane, Kernel::Point_2>(arguments[1]);
  else
    run<Sphere, Kernel::Point_3>(arguments[1]);
}
