// Generates a family from the config given, then solves, validates and draws its first instance.

#include <exception>
#include <iostream>
#include <tauplus/formats/check/verdict_text.hpp>
#include <tauplus/formats/drawing/render.hpp>
#include <tauplus/formats/text/files.hpp>
#include <tauplus/generator/family_folder.hpp>
#include <tauplus/solver/solve.hpp>

int main(int argc, char** argv) try {
  using namespace tauplus;
  Warnings warnings;
  const Family family(load_config(argc > 1 ? argv[1] : "-", {}, warnings), warnings);
  write_family(family, "family");
  std::cout << summary_text(check_all("family", "family"));

  const Instance instance = family.member(0).instance;
  const Solution solution = solve(instance, {.schedules = 1000}).solution;
  if (!solution.starts || !validate(instance, *solution.starts).valid()) return 1;
  write_file("gantt.svg", render(instance, {.view = View::gantt, .starts = solution.starts}));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
