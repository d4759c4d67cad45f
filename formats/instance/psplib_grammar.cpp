#include "formats/instance/grammar.hpp"
#include "formats/instance/psplib.hpp"

namespace tauplus::reading {
namespace grammar::psplib {

struct State {
  std::string_view text;
  PsplibSyntax& syntax;
  PsplibSyntax::Figure* figure = nullptr;
  PsplibSyntax::Section* section = nullptr;
  Table* table = nullptr;

  Place place(Iterator at) const { return static_cast<Place>(at - text.data()); }
};

constexpr auto label(std::string_view word, PsplibSyntax::Figure PsplibSyntax::*member) {
  return Keyword(word)[(
      [member](auto& context) { state(context).figure = &(state(context).syntax.*member); })];
}

constexpr auto enter(PsplibSyntax::Section PsplibSyntax::*member) {
  return x3::eps[([member](auto& context) {
    State& current = state(context);
    current.section = &(current.syntax.*member);
    current.section->place = current.place(x3::_where(context).begin());
    current.table = &current.section->rows;
  })];
}

constexpr auto clear_value = [](auto& context) { state(context).figure->value.reset(); };
constexpr auto set_value = [](auto& context) { state(context).figure->value = x3::_attr(context); };
constexpr auto set_spelling = [](auto& context) {
  state(context).figure->spelling = text::trim(matched_text(context));
  state(context).figure->place = state(context).place(x3::_attr(context).begin());
};
constexpr auto set_release_date = [](auto& context) {
  if (x3::_attr(context) == 0) return;
  state(context).syntax.release_date = {x3::_attr(context), "",
                                        state(context).place(x3::_where(context).begin())};
};
constexpr auto set_caption = [](auto& context) {
  state(context).section->caption = matched_text(context);
};

constexpr auto set_appendix = [](auto& context) {
  const std::string_view whole = state(context).text;
  state(context).syntax.appendix = whole.substr(state(context).place(x3::_where(context).begin()));
};

constexpr auto precedence_heading = Keyword("precedence") >> -x3::lit('_') >> Keyword("relation");
constexpr auto requests_heading = Keyword("request") >> rest_of_line;
constexpr auto availabilities_heading = -Keyword("resource") >> -Keyword("s") >> -x3::lit('_') >>
                                        (Keyword("availab") | Keyword("capacit")) >> rest_of_line;

constexpr auto figure_label =
    label("projects", &PsplibSyntax::projects) | label("jobs", &PsplibSyntax::jobs) |
    label("horizon", &PsplibSyntax::horizon) | label("renewable", &PsplibSyntax::renewable) |
    (Keyword("non") >> -x3::lit('-') >> label("renewable", &PsplibSyntax::nonrenewable)) |
    label("doubly", &PsplibSyntax::doubly_constrained);
/// A title may well begin with "Horizon 2020".
constexpr auto label_end =
    (*(in_line - ':' - '=' - digit) >> (x3::lit(':') | '=')) | &(x3::omit[number] >> end_of_line);
constexpr auto figure = -x3::lit('-') >> figure_label >> label_end >> x3::eps[clear_value] >>
                        x3::raw[-number[set_value] >> rest_of_line][set_spelling];
/// Below "pronr. #jobs rel.date duedate tardcost MPM-Time".
constexpr auto project_row = x3::omit[number >> number >> number[set_release_date]] >> rest_of_line;
constexpr auto projects = Keyword("pronr") >> rest_of_line >> *(+x3::lit('\n') >> project_row);
constexpr auto header =
    *(!precedence_heading >> x3::omit[figure | projects | rest_of_line] >> '\n');

constexpr auto caption =
    !(requests_heading | availabilities_heading) >> x3::raw[letter >> rest_of_line][set_caption];
constexpr auto table = gap >> *(caption >> gap) >> *(row >> gap);
constexpr auto stars = x3::lit('*') >> '*' >> ruler;
constexpr auto last_table = gap >> *(caption >> gap) >>
                            *(row >> *(!(digit | stars) >> (x3::lit('\n') | ruler | comment)));

constexpr auto file =
    header >>
    x3::expect[Named("the heading PRECEDENCE RELATIONS", precedence_heading >> rest_of_line)] >>
    enter(&PsplibSyntax::precedence) >> table
    >> x3::expect[Named("a row of numbers or the heading REQUESTS/DURATIONS", requests_heading)] >>
    enter(&PsplibSyntax::requests) >> table
    >> x3::expect[Named("a row of numbers or the heading RESOURCEAVAILABILITIES",
                        availabilities_heading)] >>
    enter(&PsplibSyntax::availabilities) >> last_table >>
    ((stars >> gap >> x3::eps[set_appendix]) | end_of_file);

}  // namespace grammar::psplib

PsplibSyntax parse_psplib(const Draft& draft, std::string_view text) {
  PsplibSyntax syntax;
  syntax.text = text;
  syntax.precedence.rows.reserve(128, 1024);
  syntax.requests.rows.reserve(128, 1024);
  grammar::psplib::State filled{text, syntax};
  grammar::run(draft, grammar::psplib::file, grammar::blank, filled);
  return syntax;
}

}  // namespace tauplus::reading
