#include "formats/text/suggest.hpp"

#include <algorithm>
#include <numeric>

#include "formats/text/strings.hpp"

namespace tauplus {
namespace {

/// The fewest insertions, deletions, changes and swaps of neighbours that turn one into the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t k = 1; k <= b.size(); ++k) {
      row[k] = std::min({old[k] + 1, row[k - 1] + 1, old[k - 1] + (a[i - 1] == b[k - 1] ? 0 : 1)});
      if (i > 1 && k > 1 && a[i - 1] == b[k - 2] && a[i - 2] == b[k - 1]) {
        row[k] = std::min(row[k], older[k - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> closest_word(std::string_view word,
                                        const std::vector<std::string>& candidates) {
  constexpr std::size_t longest = 100;
  if (word.size() > longest) return std::nullopt;
  const std::string typed = text::lower(word);
  std::optional<std::string> best;
  std::size_t least = longest;
  for (const std::string& candidate : candidates) {
    const std::string known = text::lower(candidate);
    const std::size_t distance = edit_distance(typed, known);
    const bool near = distance <= std::max<std::size_t>(1, (known.size() + 1) / 3);
    const bool part = std::min(typed.size(), known.size()) >= 3 &&
                      (known.starts_with(typed) || typed.starts_with(known));
    if ((near || part) && distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

}  // namespace tauplus
