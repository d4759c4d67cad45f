#include "formats/text/document.hpp"

#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

std::string yaml_as_json(const std::string& text) {
  return to_json(parse_yaml({"f", text}));
}

std::string yaml_error(const std::string& text) {
  return error_of([&] { parse_yaml({"f", text}); });
}

std::string json_error(const std::string& text) {
  return error_of([&] { parse_json({"f", text}); });
}

TEST(Json, KnowsTheLineOfEachValue) {
  const Node root = parse_json({"f", "Title\n{\"a\": [1\n,\n2\n],\n\"B\":\n 1.2e1}"});
  EXPECT_EQ(root.find("a")->children.at(0).line, 2);
  EXPECT_EQ(root.find("a")->children.at(1).line, 4);
  EXPECT_EQ(root.find("b")->line, 6);
  EXPECT_EQ(root.find("b")->integer(), 12);
}

TEST(Json, SaysWhatItFoundAndExpected) {
  EXPECT_THAT(json_error("{\"a\": 1\n\"b\": 2}"),
              HasSubstr("f:2: bad JSON: found string literal, expected '}'"));
  EXPECT_THAT(json_error("{\"a\": [1,"), HasSubstr("cut short"));
  EXPECT_THAT(json_error("{\"a\": ten}"), HasSubstr("found 'ten}'"));
  EXPECT_THAT(json_error("{}\n{}"), HasSubstr("f:2: bad JSON: found data left over"));
  EXPECT_THAT(json_error("[1e999]"), HasSubstr("overflows"));
  EXPECT_THAT(json_error(""), HasSubstr("end of the file"));
}

TEST(Json, RefusesRepeatedKeysInSmallAndLargeMaps) {
  EXPECT_THAT(json_error("{\"a\": 1,\n\"a\": 2}"), HasSubstr("f:2: found the duplicate key 'a'"));
  std::string large = "{";
  for (int k = 0; k < 100; ++k) large += "\"" + std::to_string(k) + "\": 0, ";
  large += "\"57\": 1}";
  EXPECT_THAT(json_error(large), HasSubstr("duplicate key '57'"));
  EXPECT_EQ(parse_json({"f", large}, {.keep_duplicate_keys = true}).children.size(), 101);
}

TEST(Document, StopsAtTheLimitOfNesting) {
  const std::string deepest = std::string(max_nesting, '[') + std::string(max_nesting, ']');
  EXPECT_EQ(to_json(parse_json({"f", deepest})), deepest);
  EXPECT_EQ(yaml_as_json(deepest), deepest);
  for (const std::string& text : {"[" + deepest + "]", std::string(1'000'000, '[')}) {
    EXPECT_THAT(json_error(text), HasSubstr("limit of 64 levels"));
    EXPECT_THAT(yaml_error(text), HasSubstr("limit of 64 levels"));
  }
}

TEST(Yaml, ReadsNumbersAsDecimal) {
  EXPECT_EQ(yaml_as_json("[010, 08, +1, .5, 5., 0x10, '7', True, ~, 1-2]"),
            R"([10, 8, 1, 0.5, 5.0, "0x10", "7", true, null, "1-2"])");
}

TEST(Yaml, ReportsAnEmptyValueAtItsKey) {
  EXPECT_EQ(parse_yaml({"f", "a:\n\n\nb: 1\n"}).find("a")->line, 1);
}

TEST(Yaml, ExpandsAliasesAndMerges) {
  EXPECT_EQ(yaml_as_json("a: &m {x: 1, y: 2}\nb: {<<: *m, y: 3}"),
            R"({"a": {"x": 1, "y": 2}, "b": {"y": 3, "x": 1}})");
}

TEST(Yaml, RefusesAliasesThatLoopOrExplode) {
  EXPECT_THAT(yaml_error("&a [*a]"), HasSubstr("inside its own anchor"));
  std::string laughs = "k0: &k0 [1, 1]\n";
  for (int k = 1; k < 40; ++k) {
    const std::string name = "k" + std::to_string(k);
    const std::string alias = "*k" + std::to_string(k - 1);
    laughs.append(name)
        .append(": &")
        .append(name)
        .append(" [")
        .append(alias)
        .append(", ")
        .append(alias)
        .append("]\n");
  }
  EXPECT_THAT(yaml_error(laughs), HasSubstr("aliases repeat more than the limit"));
}

TEST(Yaml, RefusesWhatTheLibraryLetsPass) {
  EXPECT_THAT(yaml_error("a: 1\na: 2"), HasSubstr("f:2: found the duplicate key 'a'"));
  EXPECT_THAT(yaml_error("a: 1\n---\nb: 2"), HasSubstr("f:3: found data left over"));
  EXPECT_THAT(yaml_error(","), HasSubstr("stray ','"));
  EXPECT_THAT(yaml_error("a: [1, 2\nb: 3"), HasSubstr("bad YAML"));
  EXPECT_EQ(yaml_as_json("---\na: 1\n---\n"), R"({"a": 1})");
}

TEST(Yaml, TakesTabsAndNoBreakSpacesForIndentation) {
  EXPECT_EQ(yaml_as_json("a:\n\u00A0\u00A0b:\u00A01"), R"({"a": {"b": 1}})");
  const std::string expected = R"({"a": {"b": [{"c": 1, "d": 2}], "e": 3}})";
  EXPECT_EQ(yaml_as_json("a:\n\tb:\n\t\t- c: 1\n\t\t\td: 2\n\te:\t3"), expected);
  EXPECT_EQ(yaml_as_json("a:\n    b:\n\t\t-\tc: 1\n\t\t  d: 2\n\te: 3"), expected);
}

TEST(Yaml, SkipsATitleButNotASettingGoneWrong) {
  Warnings warnings;
  const Node root =
      parse_yaml({"f", "My study: first try\n=====\n\nseed: 1"}, {.warnings = &warnings});
  EXPECT_EQ(to_json(root), R"({"seed": 1})");
  EXPECT_EQ(root.find("seed")->line, 4);
  EXPECT_THAT(warnings, ElementsAre("f:1: skipped 'My study: first try' as a title"));
  EXPECT_THAT(yaml_error("seed 7\nname: a"), HasSubstr("bad YAML"));
  EXPECT_THAT(yaml_error("seed = 7\nname: a"), HasSubstr("bad YAML"));
}

}  // namespace
}  // namespace tauplus::testing
