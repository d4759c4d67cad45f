#include "formats/table/table.hpp"

#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

TEST(TableLayer, SplitsCellsAsTheirAuthorMeant) {
  EXPECT_THAT(table::cell_texts(R"(a, "b,""c""" ,3" disk,="2,3",'=1,)", ','),
              ElementsAre("a", R"(b,"c")", R"(3" disk)", "2,3", "=1", ""));
  EXPECT_THAT(table::split_at("a b  c\td", table::wide_blanks), ElementsAre("a b", "c", "d"));
  EXPECT_EQ(table::separator_of("\"a;b;c\",d"), ',');
  EXPECT_EQ(table::separator_of("1,5\t2,5\t3"), '\t');
}

TEST(TableLayer, KeepsEachRowsPlace) {
  const auto header =
      table::find_header("Plan\n\nid;note\n1;\"two\nlines\";\"and\nmore\"\n;;\n---\nid;note\n2;x\n",
                         [](const table::Header& line) { return line.row[0] == "id"; });
  ASSERT_TRUE(header);
  const table::Header found = header.value_or(table::Header{});
  EXPECT_EQ(found.separator, ';');
  EXPECT_EQ(found.above.size(), 1);
  const std::vector<table::Row> rows = found.rows();
  ASSERT_EQ(rows.size(), 2);
  EXPECT_THAT(rows[0].cells, ElementsAre("1", "two\nlines", "and\nmore"));
  EXPECT_EQ(rows[0].line.number, 4);
  EXPECT_EQ(rows[1].line.number, 10);
}

TEST(TableLayer, NeverGuessesAMarkForThousands) {
  using table::Marks;
  using table::number_in;
  EXPECT_EQ(number_in("1.200"), 1.2);
  EXPECT_EQ(number_in("1,200"), std::nullopt);
  EXPECT_EQ(number_in("1,200", Marks::english), 1200);
  EXPECT_EQ(number_in("1.200", Marks::unknown), std::nullopt);
  EXPECT_EQ(number_in("1.234.567,5", Marks::unknown), 1234567.5);
  EXPECT_EQ(number_in("1,234,567"), 1234567);
  EXPECT_EQ(number_in("2 300"), std::nullopt);
  EXPECT_EQ(number_in("\u221212,0"), -12);
}

TEST(TableLayer, ComparesHeadingsWithoutTheirDress) {
  EXPECT_EQ(table::heading_key("(*)Predecessor Details"), "predecessordetails");
  EXPECT_EQ(table::heading_key(" DURÉE [jours]"), "duree");
  EXPECT_THAT(table::words_of("startDay_2"), ElementsAre("start", "day"));
}

}  // namespace
}  // namespace tauplus::testing
