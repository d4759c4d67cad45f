#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "formats/instance/instance_io.hpp"
#include "model/support/random.hpp"
#include "tests/schedules/advice.hpp"
#include "tests/schedules/verdicts.hpp"
#include "tests/support/environment.hpp"

/// Schedules in every form, as people save them: a valid one is never called invalid, and one with
/// a fault is never called valid.
namespace tauplus::testing {
namespace {

struct Planted {
  Instance instance;
  Starts starts;
};

/// A project between a source and a sink, whose lags and capacity lie close around a schedule.
Planted planted_project(Random& random) {
  const std::size_t size = 8 + random.below(25);
  InstanceData data{.name = "p1", .activities = {{"1", 0}}};
  Starts starts{0};
  std::vector<Amount> use(1, 1);
  for (std::size_t j = 1; j + 1 < size; ++j) {
    const std::size_t before = random.below(j);
    const Time duration = random.between(1, 6);
    starts.push_back(starts[before] + data.activities[before].duration +
                     (j == 1 ? 0 : random.between(0, 2)));
    data.activities.push_back({std::to_string(j + 1), duration, {{0, 1}}});
    data.lags.push_back({before, j});
    data.lags.push_back({j, size - 1});
    use.resize(std::max<std::size_t>(use.size(), starts[j] + duration), 1);
    for (Time t = starts[j]; t < starts[j] + duration; ++t) ++use[t];
  }
  starts.push_back(std::ssize(use));
  data.activities.push_back({std::to_string(size), 0});
  data.resources = {{"crew", Profile::per_period(use)}};
  return {Instance(data), starts};
}

/// `row` is filled in for each activity, and the rows are joined by `joint`.
struct Form {
  const char* head;
  const char* row;
  const char* joint = "\n";
  const char* tail = "\n";
  bool takes_titles = true;
};

constexpr std::array<Form, 22> schedule_forms{{
    {"activity,start\n", "{id},{start}"},
    {"Start time;Job ID;End\n", "{start},0;{id};{finish}"},
    {"task\tfinish\n", "{id}\t{finish}"},
    {"| Job | Start |\n|---|---|\n", "| {id} | {start} |"},
    {"task,start,resource\n", "{id},{start},a\n{id},{start},b"},
    {"instance,job,start\n", "p1,{id},{start}"},
    {"", "{id} {start}"},
    {"", "Job {id}: {start}"},
    {"", "Task {id} starts at {start} and ends at {finish}"},
    {"", "s[{id}] = {start}.0"},
    {"", "C{id} = {finish}"},
    {"", "{start}"},
    {"", "{start}", " "},
    {"start = [", "{start}", ", ", "];\n"},
    {"start = [", "{start}", ", ", "];\n----------\n==========\n"},
    {"{\"starts\": {", "\"{id}\": {start}", ",\n", "}}\n"},
    {"[", "{{\"job\": {id}, \"startDay\": {start}}}", ",\n", "]\n"},
    {"starts:\n", "  {id}: {start}", "\n", "\n", false},
    {"ID;Type;Value;Time;Solution\n1;heuristic;;0;", "{start}", ";"},
    {"p1.json [", "{start}", ", ", "]\n"},
    {"Optimal - objective value 1\n", " 7 x_{position}_{start} 1 0"},
    {"<CPLEXSolution><variables>\n", "<variable name=\"x_{position}_{start}\" value=\"1\"/>", "\n",
     "</variables></CPLEXSolution>\n", false},
}};

/// Forms with ids may count in another way and list the rows in any order, and most may leave the
/// dummies out.
std::string written_in(const Form& form, const Instance& instance, const Starts& starts,
                       Random& random) {
  const std::string_view row = form.row;
  const bool has_ids = row.find("{id}") != std::string_view::npos;
  const bool dummies = row.find("{position}") != std::string_view::npos || random.chance(0.6);
  std::vector<std::size_t> rows(instance.size() - (dummies ? 0 : 2));
  std::iota(rows.begin(), rows.end(), dummies ? 0 : 1);
  if (has_ids && random.chance(0.3)) random.shuffle(rows);
  const std::int64_t shift = random.between(dummies ? 0 : -1, 1);
  std::string text = form.head;
  for (const std::size_t j : rows) {
    text += fmt::format(fmt::runtime(row), fmt::arg("id", static_cast<std::int64_t>(j) + shift),
                        fmt::arg("position", j + 1), fmt::arg("start", starts[j]),
                        fmt::arg("finish", starts[j] + instance.activity(j).duration));
    text += j == rows.back() ? form.tail : form.joint;
  }
  return text;
}

std::string with_harmless_damage(const Form& form, std::string text, Random& random) {
  constexpr std::array<const char*, 5> titles{"Results of run 3\n", "# seed 7, 12 threads\n",
                                              "Planning d'été\n\n", "Solved in 0.25 seconds\n",
                                              "Exported 2024-05-01 12:30:05\n"};
  if (form.takes_titles && random.chance(0.5))
    text.insert(0, titles.at(random.below(titles.size())));
  const bool blank_rows = random.chance(0.3);
  const char* line_end = random.chance(0.3) ? "\r\n" : random.chance(0.2) ? "  \n" : "\n";
  std::string saved;
  for (const char c : text) {
    if (c != '\n') saved += c;
    if (c == '\n') saved += line_end;
    if (c == '\n' && blank_rows && random.chance(0.2)) saved += line_end;
  }
  const std::size_t encoding = random.below(4);
  if (encoding < 2) return (encoding == 0 ? "" : "\xEF\xBB\xBF") + saved;
  // Windows-1252 or UTF-16. The only letter beyond ASCII is é.
  std::erase(saved, '\xC3');
  std::replace(saved.begin(), saved.end(), '\xA9', '\xE9');
  if (encoding == 2) return saved;
  std::string wide = "\xFF\xFE";
  for (const char c : saved) wide.append({c, '\0'});
  return wide;
}

TEST(HarmlessDamage, ChangesNoVerdict) {
  Random random(1);
  for (std::size_t round = 0; round < 40 * schedule_forms.size(); ++round) {
    Planted planted = planted_project(random);
    const Instance& instance = planted.instance;
    Starts& starts = planted.starts;
    const Form& form = schedule_forms.at(round % schedule_forms.size());
    const auto verdict = [&](const Starts& times, std::string& text) {
      text = with_harmless_damage(form, written_in(form, instance, times, random), random);
      return verdict_on(text, {}, MultiModeInstance(instance));
    };
    std::string text;
    EXPECT_EQ(verdict(starts, text), "valid " + std::to_string(starts.back())) << text;
    // The last activity that has a real predecessor starts together with it.
    const auto lag =
        std::find_if(instance.lags().rbegin(), instance.lags().rend(),
                     [&](const Lag& one) { return one.from > 0 && one.to + 1 < starts.size(); });
    if (lag == instance.lags().rend()) continue;
    starts[lag->to] = starts[lag->from];
    EXPECT_THAT(verdict(starts, text), ::testing::StartsWith("invalid after")) << text;
  }
}

/// A valid schedule, and with it a start that breaks a lag, in a form that a reader might pass
/// over.
std::string with_disguised_fault(const Planted& planted, const Starts& broken, std::size_t moved,
                                 Random& random) {
  constexpr std::array<const char*, 8> headings{
      "Improved solution", "Zweiter Versuch", "Run 2", "", "Iteration 7", "Notes", "-----", "v2"};
  const auto any_form = [&](std::size_t below) { return schedule_forms.at(random.below(below)); };
  // The forms from MiniZinc's on end with the file, or say which of several schedules counts.
  constexpr std::size_t open_forms = 14;
  const std::string heading = headings.at(random.below(headings.size()));
  const Instance& instance = planted.instance;
  const std::string valid = written_in(any_form(open_forms), instance, planted.starts, random);
  const std::string invalid = written_in(any_form(open_forms), instance, broken, random);
  std::string rows;
  const auto add_rows = [&](const char* row) {
    for (std::size_t j = 0; j < broken.size(); ++j)
      rows += fmt::format(fmt::runtime(row), j + 1, planted.starts[j], broken[j]);
    return rows;
  };
  constexpr std::array<const char*, 6> stray_rows{
      "{} {} 0\n",    "{};{}\n",          "Job {} moved to {}\n",
      "Fix: {},{}\n", "start[{}] = {}\n", "{}\t{}\tx\n"};
  switch (random.below(5)) {
    case 0:
      return valid + heading + "\n" + invalid;
    case 1:
      return invalid + heading + "\n" + valid;
    case 2:
      return "job,start," + heading + "\n" + add_rows("{},{},{}\n");
    case 3:
      return fmt::format(R"({{"starts": [{}], "{}": [{}]}})", fmt::join(planted.starts, ","),
                         heading, fmt::join(broken, ","));
    default:
      return add_rows(random.chance(0.5) ? "{} {}\n" : "Task {} starts at {}\n") +
             fmt::format(fmt::runtime(stray_rows.at(random.below(stray_rows.size()))), moved + 1,
                         broken[moved]);
  }
}

TEST(DisguisedFaults, AreNeverCalledValid) {
  Random random(3);
  for (int round = 0; round < 2000; ++round) {
    const Planted planted = planted_project(random);
    const Lag& lag = planted.instance.lags()[random.below(planted.instance.lags().size())];
    if (lag.from == 0 || lag.to + 1 == planted.starts.size()) continue;
    Starts broken = planted.starts;
    broken[lag.to] = broken[lag.from];
    const std::string text = with_disguised_fault(planted, broken, lag.to, random);
    EXPECT_THAT(verdict_on(text, {}, MultiModeInstance(planted.instance)),
                ::testing::Not(::testing::StartsWith("valid")))
        << text;
  }
}

/// Follows what validate advises on schedules with the usual slips of convention.
TEST(Hints, GiveWhatTheySay) {
  Random random(4);
  std::set<std::string> followed;
  for (std::size_t round = 0; round < 30 * schedule_forms.size(); ++round) {
    const Planted planted = planted_project(random);
    const MultiModeInstance instance(planted.instance);
    Starts slipped = planted.starts;
    const bool as_finishes = random.chance(0.5);
    for (std::size_t j = 0; j < slipped.size(); ++j)
      slipped[j] += as_finishes ? planted.instance.activity(j).duration : 1;
    const std::string text = written_in(schedule_forms.at(round % schedule_forms.size()),
                                        planted.instance, slipped, random);
    for (const std::string& option : expect_true_advice(text, instance)) followed.insert(option);
  }
  EXPECT_THAT(followed, ::testing::IsSupersetOf({"finishes", "first_period", "as_read"}));
}

TEST(HarmlessDamage, StrayFilesTakeNoNumber) {
  const std::vector<std::pair<std::string, std::string>> strays{
      {"README.txt", "The set of 2024\n"},
      {"p0opt.csv", "instance,lower,upper\np1,4,5\n"},
      {".DS_Store", std::string("\0\0\0\1Bud1", 8)},
      {"desktop.ini", "[.ShellClassInfo]\nIconIndex=3\n"},
      {"p2.json:Zone.Identifier", "[ZoneTransfer]\r\nZoneId=3\r\n"},
      {"PARAMS.TXT", "minimal number of activities : 10\nmaximal number of activities : 30\n"}};
  Random random(2);
  for (int round = 0; round < 20; ++round) {
    const ScratchFolder folder;
    std::string table = "ID;Type;Value;Time;Solution\n";
    for (int k = 1; k <= 11; ++k) {
      const Planted planted = planted_project(random);
      folder.write(fmt::format("set/p{}.json", k),
                   write_instance(planted.instance, InstanceFormat::json));
      table += fmt::format("{};heuristic;{};0", k, planted.starts.back());
      for (const Time start : planted.starts) table += fmt::format(";{}", start);
      table += '\n';
    }
    for (const auto& [name, content] : strays) {
      if (random.chance(0.5)) folder.write("set/" + name, content);
    }
    const std::string file = folder.write("table.csv", with_harmless_damage({}, table, random));
    EXPECT_EQ(check_all(folder / "set", file).count(Verdict::Outcome::valid), 11) << round;
  }
}

}  // namespace
}  // namespace tauplus::testing
