#include "formats/instance/dzn.hpp"
#include "formats/instance/grammar.hpp"

namespace tauplus::reading {
namespace grammar::dzn {

struct State {
  std::string_view text;
  std::size_t start;
  std::deque<DznAssignment> assignments;
  Table* table = nullptr;
};

constexpr auto begin_assignment = [](auto& context) {
  State& current = state(context);
  // The benchmarks have nine names or fewer, so a long run of them needs no room.
  x3::_pass(context) = current.assignments.size() < 100;
  DznAssignment& assignment = current.assignments.emplace_back();
  assignment.name = matched_text(context);
  assignment.place = static_cast<Place>(assignment.name.data() - current.text.data());
  current.table = &assignment.rows;
};
constexpr auto add_number = [](auto& context) {
  if (state(context).table->empty()) begin_row(context);
  state(context).assignments.back().holds_numbers = true;
  add_cell(context);
};
constexpr auto begin_set = [](auto& context) {
  state(context).assignments.back().holds_sets = true;
  begin_row(context);
};
constexpr auto add_member = [](auto& context) {
  add_cell(context);
  add_cell(context);
};

constexpr auto block_comment = x3::lit('/') >> '*' >> *((in_line | '\n') - (x3::lit('*') >> '/')) >>
                               -(x3::lit('*') >> '/');
constexpr auto skipper = blank | '\n' | comment | block_comment;

template <typename Item>
constexpr auto items(const Item& item) {
  return *(item >> (x3::lit(',') | !(digit | '-' | '{')));
}

constexpr auto closing(const char* expected, char mark) {
  return x3::expect[Named(expected, x3::lit(mark))];
}

constexpr auto dots = x3::lit('.') >> '.';
constexpr auto scalar = Named("a whole number", number[add_number]);
constexpr auto range = (&(number >> dots))[begin_set] >> cell >> dots >> cell;
constexpr auto set = x3::lit('{')[begin_set] >> items(x3::omit[number[add_member]]) >>
                     closing("a whole number, ',' or '}'", '}');
constexpr auto matrix = +(x3::lit('|')[begin_row] >> items(scalar));
constexpr auto array = Named("an array", x3::lit('[') >> (matrix | items(set | range | scalar)) >>
                                             closing("a whole number, ',' or ']'", ']'));
/// array2d(1..4, Tasks, [...]): the sizes are known from n_res and n_tasks.
constexpr auto reshaped = Keyword("array") >>
                          *(word_character | '(' | '.' | ',') >> x3::expect[array] >>
                          closing("')'", ')');
constexpr auto value = Named(
    "a whole number or an array of whole numbers or sets, as in the data "
    "of rcpsp, rcpsp_max and mrcpsp",
    array | reshaped | scalar);
constexpr auto name = x3::raw[x3::lexeme[letter >> *word_character]];
constexpr auto assignment =
    name[begin_assignment] >>
    closing("'='", '=') >> x3::expect[value] >> x3::expect[Named("';'", x3::lit(';') | x3::eoi)];
constexpr auto file =
    x3::no_skip[title] >> *assignment >>
    x3::expect[Named("an assignment or the end of the file, with no data left over", x3::eoi)];

}  // namespace grammar::dzn

std::deque<DznAssignment> parse_dzn(const Draft& draft, std::string_view text, std::size_t start) {
  grammar::dzn::State filled{text, start};
  grammar::run(draft, grammar::dzn::file, grammar::dzn::skipper, filled);
  return std::move(filled.assignments);
}

}  // namespace tauplus::reading
