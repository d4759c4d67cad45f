#pragma once

// The parts that the Spirit X3 grammars share. Slow to compile: include it in grammars only.

#include <boost/spirit/home/x3/auxiliary.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive.hpp>
#include <boost/spirit/home/x3/nonterminal.hpp>
#include <boost/spirit/home/x3/numeric/int.hpp>
#include <boost/spirit/home/x3/operator.hpp>
#include <boost/spirit/home/x3/string.hpp>
#include <string_view>

#include "formats/instance/plain_numbers.hpp"
#include "formats/instance/syntax_error.hpp"
#include "formats/instance/table.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::grammar {

namespace x3 = boost::spirit::x3;
using Iterator = const char*;

/// The key under which semantic actions find what they fill.
struct StateKey;

template <typename Context>
auto& state(const Context& context) {
  return x3::get<StateKey>(context);
}

template <typename Context>
std::string_view matched_text(const Context& context) {
  return {x3::_attr(context).begin(), x3::_attr(context).end()};
}

/// One character of a class. X3's own classes follow the locale and assert on bytes above 127.
template <bool (*Accepts)(char)>
struct CharacterClass : x3::char_parser<CharacterClass<Accepts>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <typename Context>
  bool test(char c, const Context& /*context*/) const {
    return Accepts(c);
  }
};

constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}
constexpr bool is_in_line(char c) {
  return c != '\n';
}
constexpr bool is_ruler_mark(char c) {
  return c == '*' || c == '-' || c == '=' || c == '_';
}
constexpr bool continues_word(char c) {
  return text::is_digit(c) || text::is_letter(c) || c == '_';
}
constexpr bool continues_number(char c) {
  return continues_word(c) || c == '-' || c == '+';
}

constexpr CharacterClass<text::is_digit> digit;
constexpr CharacterClass<text::is_letter> letter;
constexpr CharacterClass<continues_word> word_character;
constexpr CharacterClass<is_in_line> in_line;

/// A word in any letter case, given in lower case.
struct Keyword : x3::parser<Keyword> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr explicit Keyword(std::string_view spelling) : word(spelling) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(Iterator& first, Iterator last, const Context& context, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    x3::skip_over(first, last, context);
    const std::string_view ahead = std::string_view(first, last).substr(0, word.size());
    if (!text::equal_ignoring_case(ahead, word)) return false;
    first += word.size();
    return true;
  }

  std::string_view word;
};

/// Gives a parser the name that an error states as what was expected.
template <typename Parser>
struct Named : x3::unary_parser<Parser, Named<Parser>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr Named(const char* description, const Parser& inner)
      : x3::unary_parser<Parser, Named<Parser>>(inner), name(description) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(Iterator& first, Iterator last, const Context& context, RuleContext& rule,
             Attribute& /*attribute*/) const {
    return this->subject.parse(first, last, context, rule, x3::unused);
  }

  const char* name;
};

/// The skipper. A no-break space comes from text pasted out of a web page.
constexpr auto blank = +CharacterClass<is_blank>{} | (x3::lit('\xC2') >> '\xA0');
constexpr auto rest_of_line = x3::no_skip[*in_line];
constexpr auto end_of_line = x3::lit('\n') | x3::eoi;
constexpr auto comment = (x3::lit('#') | '%' | (x3::lit('/') >> '/')) >> rest_of_line;
constexpr auto ruler = x3::lexeme[+CharacterClass<is_ruler_mark>{}] >> end_of_line;
/// Blank lines, rulers and comments.
constexpr auto gap = *(!digit >> (x3::lit('\n') | ruler | comment));

/// 12 or 12.0, but not 12.5, 12a or what overflows.
constexpr auto number = x3::lexeme[x3::int_parser<Cell>{} >>
                                   -x3::omit[x3::lit('.') >> !x3::lit('.') >> *x3::lit('0')] >>
                                   !CharacterClass<continues_number>{}];

// These need a state with the members `text` and `table`, which points to the table being filled.

constexpr auto begin_row = [](auto& context) {
  const auto offset = x3::_where(context).begin() - state(context).text.data();
  state(context).table->begin_row(static_cast<Place>(offset));
};
constexpr auto add_cell = [](auto& context) { state(context).table->add(x3::_attr(context)); };

/// A short cut through the commonest run of cells. It always matches, if only nothing.
struct PlainCells : x3::parser<PlainCells> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(Iterator& first, Iterator last, const Context& context, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    first = add_plain_numbers(first, last, *state(context).table);
    return true;
  }
};

constexpr auto cell = x3::omit[number[add_cell]];
constexpr auto cells = PlainCells{} >> *cell;
constexpr auto row_start = (&(digit | ((x3::lit('-') | '+') >> digit)))[begin_row];
constexpr auto row_end =
    x3::expect[Named("a whole number or the end of the line", end_of_line | comment)];
constexpr auto row = row_start >> cells >> row_end;
constexpr auto end_of_file =
    x3::expect[Named("a row of numbers or the end of the file, with no data left over", x3::eoi)];

constexpr auto below_title = [](auto& context) {
  const auto offset = x3::_where(context).begin() - state(context).text.data();
  x3::_pass(context) = static_cast<std::size_t>(offset) >= state(context).start;
};

/// The lines before the byte `start` of the state.
constexpr auto title = *(!x3::eps[below_title] >> rest_of_line >> '\n');

/// Runs a grammar that states all its failures as expectations.
template <typename Grammar, typename Skipper, typename State>
void run(const Draft& draft, const Grammar& rules, const Skipper& skipper, State& filled) {
  Iterator first = filled.text.data();
  try {
    x3::phrase_parse(first, first + filled.text.size(), x3::with<StateKey>(filled)[rules], skipper);
  } catch (const x3::expectation_failure<Iterator>& failure) {
    fail_syntax(draft, filled.text, failure.where() - filled.text.data(), failure.which());
  } catch (const std::length_error& error) {
    draft.fail(nowhere, std::string("found a table past the limit on its ") + error.what());
  }
}

}  // namespace tauplus::reading::grammar

template <typename Parser>
struct boost::spirit::x3::get_info<tauplus::reading::grammar::Named<Parser>> {
  using result_type = std::string;
  std::string operator()(const tauplus::reading::grammar::Named<Parser>& parser) const {
    return parser.name;
  }
};
