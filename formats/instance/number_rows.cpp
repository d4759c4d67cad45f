#include "formats/instance/number_rows.hpp"

#include "formats/instance/grammar.hpp"

namespace tauplus::reading {
namespace grammar::number_rows {

struct State {
  std::string_view text;
  std::size_t start;
  Table* table;
  bool has_pairs = false;
};

constexpr auto add_lag = [](auto& context) {
  state(context).table->add_bracketed(x3::_attr(context));
};

/// Only MPLIB has them, and its first row is a single number.
constexpr auto allow_pair = [](auto& context) {
  state(context).has_pairs = x3::_pass(context) = (*state(context).table)[0].size() == 1;
};

constexpr auto lags = x3::lit('[') >> x3::expect[Named("a time lag", +x3::omit[number[add_lag]])] >>
                      x3::expect[Named("a time lag or ']'", x3::lit(']'))];
constexpr auto pairs = *(&x3::lit(':') >> x3::eps[allow_pair] >> ':' >>
                         x3::expect[Named("an activity's number", cell)] >> *cell);
constexpr auto file = title >> gap >>
                      *(row_start >> cells >> pairs >> *lags >> row_end >> gap) >> end_of_file;

}  // namespace grammar::number_rows

namespace {

/// How many rows after the first count 0, 1, 2, ..., as ProGen/max's activities do.
std::size_t numbered_rows(const Table& rows) {
  std::size_t count = 0;
  while (count + 1 < rows.size() && rows[count + 1][0] == static_cast<std::int64_t>(count)) ++count;
  return count;
}

bool is_surely_progen_max(const Table& rows) {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (rows[k].bracketed > 0) return true;
  }
  return rows[0].size() > 1 && rows[0][0] >= 0 &&
         static_cast<std::int64_t>(numbered_rows(rows)) == rows[0][0] + 2;
}

/// The two counts, the capacities, a project's size and release date, and the resources it uses.
bool begins_as_mplib(const Table& rows) {
  return rows.size() > 5 && rows[0].size() == 1 && rows[1].size() == 1 &&
         std::ssize(rows[2].cells) == rows[1][0] && rows[3].size() == 2 &&
         rows[4].size() == rows[2].size() && rows[5].size() > rows[4].size() + 1;
}

/// What the grammar rejects below a whole Patterson instance is data left over, not a bad number.
void parse_number_rows(const Input& input, grammar::number_rows::State& filled) {
  Draft draft(input, Draft::Places::offsets);
  try {
    grammar::run(draft, grammar::number_rows::file, grammar::blank, filled);
  } catch (const Error&) {
    if (!filled.has_pairs) refuse_patterson_leftover(draft, filled.text, *filled.table);
    throw;
  }
}

void read_patterson_or_explain(Draft& draft, const Input& input, const Table& rows) {
  try {
    read_patterson(draft, input.source.text, rows);
  } catch (const Error&) {
    // A damaged ProGen/max file is better described in its own terms.
    Draft other(input, Draft::Places::offsets);
    if (numbered_rows(rows) >= 3) read_progen_max(other, input.source.text, rows);
    throw;
  }
}

}  // namespace

MultiModeInstance read_number_rows(const Input& input) {
  Draft draft(input, Draft::Places::offsets);
  const std::string_view text = input.source.text;
  Table rows;
  grammar::number_rows::State filled{text, input.start, &rows};
  parse_number_rows(input, filled);
  if (rows.empty()) fail_cut_short(draft, text, "the number of activities");
  if (filled.has_pairs || begins_as_mplib(rows)) {
    read_mplib(draft, text, rows);
  } else if (is_surely_progen_max(rows)) {
    read_progen_max(draft, text, rows);
  } else if (is_job_shop(rows)) {
    read_job_shop(draft, rows);
  } else {
    read_patterson_or_explain(draft, input, rows);
  }
  return draft.finish(Draft::Repeats::drop);
}

}  // namespace tauplus::reading
