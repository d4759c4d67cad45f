#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "formats/text/escape.hpp"
#include "formats/text/suggest.hpp"
#include "model/error.hpp"
#include "workflows/library/bounds.hpp"
#include "workflows/library/library.hpp"
#include "workflows/library/stored_files.hpp"

namespace tauplus {
namespace library {
namespace {

/// data/NAME/ has the family's config.yaml, bounds.csv, runs.md and any bases/.
struct Listing {
  std::string_view name, summary;
  /// The file in data/ that describes the design, which families of one kind share.
  std::string_view design;
};

constexpr std::array catalogue{
    Listing{"tau30", "RCPSP/tau+ with 30 activities, over a grid of five factors", "tau.md"},
    Listing{"tau60", "RCPSP/tau+ with 60 activities, over a grid of five factors", "tau.md"},
    Listing{"tau120", "RCPSP/tau+ with 120 activities, over a grid of five factors", "tau.md"},
    Listing{"tau-modes50", "RCPSP/tau+ with 50 activities, three modes and two budgets",
            "tau-modes.md"},
    Listing{"optimum120", "Hidden optima with 120 activities", "optimum.md"},
    Listing{"optimum1000", "Hidden optima with 1,000 activities", "optimum.md"},
    Listing{"edge30", "Pairs that differ by one period: one has a schedule, one has none",
            "edge.md"},
    Listing{"hard25", "Plain RCPSP with 25 activities, evolved to resist proof", "hard.md"},
};

const Listing& find_listing(std::string_view name) {
  for (const Listing& listing : catalogue) {
    if (listing.name == name) return listing;
  }
  const std::vector<std::string> names = library_names();
  const std::optional<std::string> meant = closest_word(name, names);
  throw Error(fmt::format("the library has no family {}{} It has {}", excerpt(name),
                          meant ? fmt::format("; did you mean '{}'?", *meant) : ".",
                          fmt::join(names, ", ")));
}

std::string_view stored_text(std::string_view path) {
  for (const StoredFile& file : stored_files()) {
    if (file.path == path) return file.text;
  }
  throw std::logic_error(fmt::format("the library was built without {}", path));
}

std::string_view stored_text(const Listing& listing, std::string_view file) {
  return stored_text(fmt::format("{}/{}", listing.name, file));
}

}  // namespace
}  // namespace library

std::size_t LibraryEntry::open_count() const {
  return std::ranges::count_if(best_known, [](const BestKnown& known) {
    return known.solution.status != Status::optimal && known.solution.status != Status::infeasible;
  });
}

std::vector<std::string> library_names() {
  std::vector<std::string> names;
  names.reserve(library::catalogue.size());
  for (const library::Listing& listing : library::catalogue) names.emplace_back(listing.name);
  return names;
}

LibraryEntry library_entry(std::string_view name) {
  using library::stored_text;
  const library::Listing& listing = library::find_listing(name);
  LibraryEntry entry{.name = std::string(name),
                     .summary = std::string(listing.summary),
                     .best_known = library::read_stored_bounds(stored_text(listing, "bounds.csv"))};
  entry.description = fmt::format(fmt::runtime(stored_text("page.md")), fmt::arg("name", name),
                                  fmt::arg("summary", listing.summary),
                                  fmt::arg("design", stored_text(listing.design)),
                                  fmt::arg("bounds", library::describe_bounds(entry.best_known)),
                                  fmt::arg("runs", stored_text(listing, "runs.md")));
  return entry;
}

Family library_family(std::string_view name) {
  const library::Listing& listing = library::find_listing(name);
  const std::string prefix = fmt::format("{}/bases/", name);
  std::vector<Source> bases;
  for (const library::StoredFile& file : library::stored_files()) {
    if (file.path.starts_with(prefix)) {
      bases.push_back({std::string(file.path), std::string(file.text)});
    }
  }
  const Source text{fmt::format("the library's {}", name),
                    std::string(library::stored_text(listing, "config.yaml"))};
  Warnings not_the_users;
  return {FamilyConfig(text, {}, {}, not_the_users).with_bases(std::move(bases)), not_the_users};
}

}  // namespace tauplus
