#include "formats/text/workbook.hpp"

#include "formats/text/zip.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

std::string book_with_sheet(const std::string& rows) {
  ZipFiles files = unzip_xml("book", write_workbook("Plan", {}));
  files["xl/worksheets/sheet1.xml"] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
  return zip_files(files);
}

TEST(Workbooks, ReadBackWithTextAsText) {
  const std::string bytes = write_workbook("Plan", {{"=1+1", "007", "a<b"}, {"12", "", "x,y"}});
  const Source book = decode_source("book", bytes);
  ASSERT_EQ(book.sheets.size(), 1);
  EXPECT_EQ(book.sheets[0].name, "Plan");
  EXPECT_EQ(book.sheets[0].text, "'=1+1,007,a<b\n12,,\"x,y\"\n");
  EXPECT_THAT(unzip_xml("book", bytes).at("xl/worksheets/sheet1.xml"), Not(HasSubstr("<f>")));
}

TEST(Workbooks, NameTheRowOfAFault) {
  EXPECT_THAT(
      refusal(write_workbook(
          "Plan", {{"ID", "Duration", "Notes"}, {"a", "1", "two\nlines"}, {}, {"b", "soon", ""}})),
      HasSubstr("shed:4: found 'soon'"));
}

TEST(Workbooks, ThatAreDamagedOrTooLargeAreRefused) {
  std::string bytes = book_with_sheet("");
  EXPECT_THAT(refusal(bytes.substr(0, bytes.size() / 2)), HasSubstr("damaged or cut short"));
  EXPECT_THAT(refusal(zip_files({{"a.sm", "1"}})), HasSubstr("no .xlsx workbook"));
  EXPECT_THAT(refusal(book_with_sheet("<row>")), HasSubstr("damaged"));
  EXPECT_THAT(refusal(book_with_sheet(R"(<row r="2000000"><c><v>1</v></c></row>)")),
              HasSubstr("outside its sheet"));
  // The directory states the unpacked size of the last file 24 bytes into its entry.
  bytes.replace(bytes.rfind("PK\1\2") + 24, 4, "\xFF\xFF\xFF\x7F");
  EXPECT_THAT(refusal(bytes), HasSubstr("limit of 512 MiB"));
}

}  // namespace
}  // namespace tauplus::testing
