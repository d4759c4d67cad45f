#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

struct Table {
  Warnings warnings, doubts;
  Instance instance;

  explicit Table(const std::string& bytes, const ReadOptions& options = {})
      : instance(
            read_any_instance(decode_source("shed", bytes), warnings, options, doubts).base()) {}

  std::vector<Time> durations() const {
    std::vector<Time> all;
    for (const Activity& activity : instance.activities()) all.push_back(activity.duration);
    return all;
  }
};

const std::string garden = R"(ID,Task Name,Duration,Predecessors,Crew
1,Dig,3,,2
2,Pour,2,1FS+1,1
3,Fence,4,1SS-1,1
4,Paint,1,"2,3FF",
capacity,,,,3
)";

TEST(TaskTable, ReadsTasksLinksAndCapacities) {
  InstanceData data;
  data.name = "shed";
  data.resources = {{"Crew", 3}};
  data.activities = {{"1", 3, {{0, 2}}, "Dig"},
                     {"2", 2, {{0, 1}}, "Pour"},
                     {"3", 4, {{0, 1}}, "Fence"},
                     {"4", 1, {}, "Paint"}};
  data.lags = {{0, 1, 1},
               {0, 2, -1, {}, LagType::start_start},
               {1, 3},
               {2, 3, 0, {}, LagType::finish_finish}};
  const Table table(garden);
  EXPECT_EQ(table.instance, Instance(data));
  EXPECT_THAT(table.warnings, IsEmpty());
}

TEST(TaskTable, GivesTheSameHoweverItWasSaved) {
  const auto parted_by = [](const char* mark) {
    return replaced(replaced(replaced(garden, "2,3FF", "@"), ",", mark), "@", "2;3FF");
  };
  for (const std::string& saved :
       {parted_by(";"), parted_by("\t"), parted_by(", "), parted_by(" | "),
        "sep=;\n" + parted_by(";"), "2024\n" + parted_by("\t"),
        "Garden works,,,,\n,,,,\n" + garden + ",,,,\nTotal,,10,,4\n",
        replaced(garden, "\n", ",\r\n"), replaced(garden, "Dig,3,,2", "Dig,3 days?,-,200%"),
        replaced(garden, "1,Dig,3,,2", "1.0,Dig,3.0,,2E+00"),
        replaced(garden, "1FS+1", "1 fs + 1 day"), replaced(garden, "1FS+1", "dig+1d"),
        replaced(garden, "1SS-1", "1: SS -1"), replaced(garden, "\"2,3FF\"", "2 3FF"),
        replaced(garden, "\"2,3FF\"", "\"['2', '3FF']\""),
        replaced(garden, "ID,Task Name,Duration,Predecessors",
                 "#,TASK_NAME,Duration (days),Depends on"),
        replaced(garden, "ID,Task Name", ",Name"),
        replaced(replaced(garden, "ID,Task Name,Duration,Predecessors",
                          "Nr.,Vorgangsname,Dauer,Vorgänger"),
                 "SS-1", "AA-1 Tag")}) {
    EXPECT_EQ(Table(saved).instance, Table(garden).instance) << saved;
  }
}

const std::string planner =
    R"(ID,Active,Name,Duration,Start,Predecessors,Outline Level,Resource Names,Deadline,Cost
1,Yes,Ground,9 days,Mon 3/4/24,,1,,NA,70
2,Yes,Dig,1 wk,Mon 3/4/24,,2,"Crew[200%],Digger",NA,50
3,Yes,Drain,16 hrs,Mon 3/4/24,2SS+40%,2,Crew[50%],Fri 3/8/24,20
4,No,Pool,3 days,Mon 3/4/24,,1,Crew,NA,0
5,Yes,Pour,2 days?,Mon 3/11/24,1FS+1 day,1,"Crew[2],Concrete[5 tons]",NA,0
)";

TEST(TaskTable, TakesAPlannersExportAndNamesAllThatItLeavesOut) {
  const Table table(planner, {{{"crew", 2}, {"Digger", 1}}, {{"ignore", "Deadline"}}});
  EXPECT_THAT(table.durations(), ElementsAre(5, 2, 2));
  EXPECT_THAT(table.instance.resources(),
              ElementsAre(Resource{"Crew", 200}, Resource{"Digger", 1}));
  EXPECT_THAT(table.instance.activity(0).requests, ElementsAre(Request{0, 200}, Request{1, 1}));
  EXPECT_THAT(table.instance.activity(1).requests, ElementsAre(Request{0, 50}));
  EXPECT_THAT(table.instance.lags(),
              ElementsAre(Lag{0, 1, 2, {}, LagType::start_start}, Lag{0, 2, 1}, Lag{1, 2, 1}));
  EXPECT_THAT(
      table.warnings,
      ElementsAre(HasSubstr("inactive task '4'"), HasSubstr("below them: 'Ground'"),
                  HasSubstr("mixes units"), HasSubstr("'Concrete[5 tons]' is a material"),
                  HasSubstr("'Crew' comes in fractions"), HasSubstr("left out: 'Start', 'Cost'")));
}

TEST(TaskTable, TellsSummariesByOutlineNumbersOrIndentation) {
  for (const char* text :
       {"id,task,duration,predecessors\n1,All,9,\n2,   a,4,\n3,   b,5,\n4,c,1,1\n",
        "id,task,duration,predecessors\n1,All,,\n1.1,a,4,\n1.2,b,5,\n2,c,1,1\n",
        "id,wbs,duration,predecessors\n1,1,9,\n2,1.1,4,\n3,1.2,5,\n4,2,1,1\n"}) {
    const Table table(text);
    EXPECT_THAT(table.durations(), ElementsAre(4, 5, 1)) << text;
    EXPECT_THAT(table.instance.lags(), ElementsAre(Lag{0, 2}, Lag{1, 2})) << text;
  }
}

TEST(TaskTable, TakesWindowsSuccessorsAndAnUnquotedListAtTheEnd) {
  const Table table(
      "task,weeks,release,deadline,successors,predecessors\na,1,2,,b c\nb,2,,9,\nc,1,,,,a,b\n");
  EXPECT_EQ(table.instance.activity(0).release, 2);
  EXPECT_EQ(table.instance.activity(1).deadline, 9);
  EXPECT_THAT(table.instance.lags(), ElementsAre(Lag{0, 1}, Lag{0, 2}, Lag{1, 2}));
  EXPECT_THAT(table.warnings, IsEmpty());
}

TEST(TaskTable, LinksByRowNumberAreADoubt) {
  const Table table("Task Name,Duration,Predecessors\nDig,1,\nPour,2,1\n");
  EXPECT_THAT(table.instance.lags(), ElementsAre(Lag{0, 1}));
  EXPECT_THAT(table.doubts, ElementsAre(HasSubstr("count the rows")));
}

TEST(TaskTable, GivenCapacitiesOverrideTheTables) {
  ReadOptions options;
  options.add_capacity("crew = 5");
  options.add_capacity("crane=1");
  const Table table(garden, options);
  EXPECT_THAT(table.instance.resources(), ElementsAre(Resource{"Crew", 5}));
  EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("no resource 'crane'")));
  EXPECT_EQ(Table(replaced(garden, "Crew", "Crew (people)"), options).instance, table.instance);
  EXPECT_THAT(Table(example("rcp"), options).warnings,
              ElementsAre(HasSubstr("is for task tables")));
  for (const char* wrong : {"crew", "5", "=5", "crew=", "crew=-1", "crew=1.5"}) {
    EXPECT_THAT(error_of([&] { options.add_capacity(wrong); }), HasSubstr("NAME=N")) << wrong;
  }
}

TEST(TaskTable, RefusesWhatItCannotHoldOrBeSureOf) {
  const auto fault = [](const char* from, const char* to) {
    return refusal(replaced(garden, from, to));
  };
  EXPECT_THAT(fault("capacity,,,,3\n", ""), HasSubstr("--capacity Crew=N"));
  EXPECT_THAT(fault("Dig,3", "Dig,0.5 days"),
              AllOf(HasSubstr("shed:2: found '0.5 days'"), HasSubstr("fraction")));
  EXPECT_THAT(fault("Dig,3", "Dig,"), HasSubstr("shed:2: found nothing under 'Duration'"));
  EXPECT_THAT(fault("Dig,3,,2", "Dig,3,,#REF!"), HasSubstr("shed:2: found '#REF!' under 'Crew'"));
  EXPECT_THAT(fault("1FS+1", "7FS+1"), HasSubstr("shed:3: found '7FS+1' under 'Predecessors'"));
  EXPECT_THAT(fault("\"2,3FF\"", "1-3"), HasSubstr("found '1-3'"));
  EXPECT_THAT(fault("\"2,3FF\",", "2,3,1"), HasSubstr("needs quotes"));
  EXPECT_THAT(fault("3,Fence", "2,Fence"), HasSubstr("shed:4: found the duplicate id '2'"));
  EXPECT_THAT(fault("Predecessors", "Unique ID Predecessors"), HasSubstr("found links only under"));
  EXPECT_THAT(refusal("id;duration\na;1.200\n"), HasSubstr("marks for thousands"));
  EXPECT_THAT(Table("id,duration\na,\"1,200\"\nb,1 000\n").durations(), ElementsAre(1200, 1000));
  EXPECT_THAT(refusal("id,duration,predecessors\n1,,\n1.1,1,\n1.2,1,\n2,1,1SS\n"),
              HasSubstr("shed:5"));
  EXPECT_THAT(refusal(replaced(planner, ",,2,", ",,?,")), HasSubstr("under 'Outline Level'"));
  EXPECT_THAT(refusal("task,start,duration\na,0,3\n"), HasSubstr("found a schedule"));
}

TEST(TaskTable, ACaptionInAnotherFormatIsNoHeader) {
  EXPECT_EQ(read_bytes("job, duration, requests, successors\n" + example("rcp")),
            read_bytes(example("rcp")));
  EXPECT_EQ(read_bytes("# id, duration, requests\n" + example("yaml")),
            read_bytes(example("yaml")));
}

}  // namespace
}  // namespace tauplus::testing
