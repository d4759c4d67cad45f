#include "formats/instance/number_rows.hpp"

#include "formats/instance/grammar.hpp"

namespace tauplus::reading {
namespace grammar::number_rows {

struct State {
  std::string_view text;
  std::size_t start;
  Table* table;
};

constexpr auto add_lag = [](auto& context) {
  state(context).table->add_bracketed(x3::_attr(context));
};

constexpr auto lag =
    x3::lit('[') >> x3::expect[Named("a time lag", number[add_lag])] >>
    x3::expect[Named("']' after one time lag; lags that depend on modes are another problem",
                     x3::lit(']'))];
constexpr auto file = title >> gap >>
                      *(row_start >> cells >> *lag >> row_end >> gap) >> end_of_file;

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

/// What the grammar rejects below a whole Patterson instance is data left over, not a bad number.
Table parse_number_rows(const Input& input) {
  Table rows;
  Draft draft(input, Draft::Places::offsets);
  grammar::number_rows::State filled{input.source.text, input.start, &rows};
  try {
    grammar::run(draft, grammar::number_rows::file, grammar::blank, filled);
  } catch (const Error&) {
    refuse_patterson_leftover(draft, input.source.text, rows);
    throw;
  }
  return rows;
}

}  // namespace

MultiModeInstance read_number_rows(const Input& input) {
  Draft draft(input, Draft::Places::offsets);
  const Table rows = parse_number_rows(input);
  if (rows.empty()) fail_cut_short(draft, input.source.text, "the number of activities");
  if (is_surely_progen_max(rows)) {
    read_progen_max(draft, input.source.text, rows);
    return draft.finish(Draft::Repeats::drop);
  }
  try {
    read_patterson(draft, input.source.text, rows);
  } catch (const Error&) {
    // A damaged ProGen/max file is better described in its own terms.
    Draft other(input, Draft::Places::offsets);
    if (numbered_rows(rows) >= 3) read_progen_max(other, input.source.text, rows);
    throw;
  }
  return draft.finish(Draft::Repeats::drop);
}

}  // namespace tauplus::reading
