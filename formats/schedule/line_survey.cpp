#include "formats/schedule/line_survey.hpp"

#include <tuple>

#include "formats/schedule/numbering.hpp"

namespace tauplus::schedules {
namespace {

class LineSurveyor {
 public:
  LineSurveyor(const Reading& reading, const Candidate& taken)
      : reading_(reading), schedule_line_(first_line(taken)) {
    const std::optional<Column>& ids = taken.series.front().ids;
    if (ids && !ids->empty()) id_stem_ = stem_of(ids->back().text);
  }

  void begin_below_schedule(const TextLine& line) {
    heading_ = Label::none;
    heading_line_ = line.number;
    follows_heading_ = is_preamble_ = false;
  }

  void add(const TextLine& line) {
    survey.headings[line.number] = heading_;
    Column numbers = column_of(line.comment ? Cells() : line.words(), line.number);
    std::erase_if(numbers, [](const Cell& cell) { return !number_in(cell.text); });
    const bool has_words = numbers.size() < line.words().size();
    const bool is_progress = has_words && numbers.size() > 1 &&
                             numbers.size() < reading_.real_activities() &&
                             names_search_step(line.words()[0]);
    if (!is_progress) survey.others.push_back(line);
    const bool is_remark = has_words && !numbers.empty() && numbers.size() < 4 &&
                           is_summary_label(line.text) &&
                           !reading_.activity_called(line.words()[0]);
    if (!is_remark && numbers.size() > (has_words ? 1 : 0)) {
      survey.numbers += numbers.size();
      if (survey.first_line_of_numbers == 0) survey.first_line_of_numbers = line.number;
    }
    if (!has_words && describes_instance(numbers)) return;
    if (!has_words && numbers.size() > 2 && fits_as_list(reading_, numbers.size()))
      survey.lists.push_back(numbers);
    // R prints a lone value as "[1] 43".
    if (line.text.starts_with("[1] ") && numbers.size() == 2) return;
    const Label own = has_words ? label_of(line.text, reading_.options) : Label::none;
    const bool is_row = !line.comment && add_row(line, own, is_remark);
    const bool is_heading = !is_row && has_words && (!is_remark || own == Label::starts);
    // A heading may take two lines, of which the first says more.
    if (is_heading && (own != Label::unknown || !follows_heading_)) heading_ = own;
    if (is_heading) heading_line_ = line.number;
    follows_heading_ = is_heading;
  }

  LineSurvey survey;

 private:
  /// The capacities, or the figures that follow the number of activities at the top of a file.
  bool describes_instance(const Column& numbers) {
    if (numbers.empty()) return false;
    const auto first = static_cast<std::size_t>(whole_number_in(numbers[0].text).value_or(-1));
    if (numbers[0].line < schedule_line_ && !std::exchange(has_seen_numbers_, true))
      is_preamble_ = (first == reading_.instance.size() || first == reading_.real_activities()) &&
                     (numbers.size() < 3 || whole_number_in(numbers[1].text) ==
                                                std::ssize(reading_.instance.resources()));
    const auto is_capacity = [](const Cell& cell, const Resource& resource) {
      return whole_number_in(cell.text) == resource.capacity.max();
    };
    return is_preamble_ || std::ranges::equal(numbers, reading_.instance.resources(), is_capacity);
  }

  /// True if the line gives an activity a time.
  bool add_row(const TextLine& line, Label own, bool is_remark) {
    std::optional<StrayRow> row = stray_row_in(reading_, line, id_stem_);
    if (!row || (is_remark && row->times.empty())) return false;
    const Label label = row->is_worded && own != Label::unknown ? own : heading_;
    const bool gives_time = !row->times.empty();
    const auto [group, fresh] =
        group_of_.emplace(std::tuple(heading_line_, row->is_worded, label), survey.groups.size());
    if (fresh) survey.groups.push_back({label, {}});
    survey.groups[group->second].rows.emplace_back(&line, std::move(*row));
    return gives_time;
  }

  const Reading& reading_;
  std::size_t schedule_line_;
  std::string_view id_stem_;
  Label heading_ = Label::none;
  std::size_t heading_line_ = 0;
  bool follows_heading_ = false, has_seen_numbers_ = false, is_preamble_ = false;
  std::map<std::tuple<std::size_t, bool, Label>, std::size_t> group_of_;
};

}  // namespace

LineSurvey survey_lines(const Reading& reading, const UnusedLines& unused, const Candidate& taken) {
  LineSurveyor surveyor(reading, taken);
  for (std::size_t k = 0; k < unused.lines.size(); ++k) {
    if (k < unused.follows_schedule.size() && unused.follows_schedule[k])
      surveyor.begin_below_schedule(unused.lines[k]);
    surveyor.add(unused.lines[k]);
  }
  return std::move(surveyor.survey);
}

}  // namespace tauplus::schedules
