#include <fmt/format.h>

#include "formats/text/escape.hpp"
#include "formats/text/workbook.hpp"
#include "formats/text/zip.hpp"
#include "model/error.hpp"
#include "model/instance.hpp"

namespace tauplus {
namespace {

constexpr std::string_view xml_head =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view schemas = "http://schemas.openxmlformats.org";

std::string one_relation(std::string_view type, std::string_view target) {
  return fmt::format(
      R"({0}<Relationships xmlns="{1}/package/2006/relationships"><Relationship Id="rId1" )"
      R"(Type="{1}/officeDocument/2006/relationships/{2}" Target="{3}"/></Relationships>)",
      xml_head, schemas, type, target);
}

std::string cell_xml(const std::string& text, char column, std::size_t row) {
  // A spreadsheet keeps no more digits.
  constexpr std::size_t exact_digits = 15;
  if (integer_id(text) && text.size() <= exact_digits)
    return fmt::format(R"(<c r="{}{}"><v>{}</v></c>)", column, row, text);
  return fmt::format(R"(<c r="{}{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                     column, row, xml_text(text));
}

}  // namespace

std::string write_workbook(std::string_view sheet,
                           const std::vector<std::vector<std::string>>& rows) {
  if (rows.size() > max_sheet_rows)
    throw Error(fmt::format("a sheet holds at most {} rows; write CSV instead", max_sheet_rows));
  std::string cells;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    cells += fmt::format(R"(<row r="{}">)", k + 1);
    char column = 'A';
    for (const std::string& text : rows[k]) cells += cell_xml(text, column++, k + 1);
    cells += "</row>";
  }
  constexpr std::string_view media = "application/vnd.openxmlformats-";
  return zip_files(
      {{"[Content_Types].xml",
        fmt::format(R"({0}<Types xmlns="{1}/package/2006/content-types">)"
                    R"(<Default Extension="rels" ContentType="{2}package.relationships+xml"/>)"
                    R"(<Default Extension="xml" ContentType="application/xml"/>)"
                    R"(<Override PartName="/xl/workbook.xml" )"
                    R"(ContentType="{2}officedocument.spreadsheetml.sheet.main+xml"/>)"
                    R"(<Override PartName="/xl/worksheets/sheet1.xml" )"
                    R"(ContentType="{2}officedocument.spreadsheetml.worksheet+xml"/></Types>)",
                    xml_head, schemas, media)},
       {"_rels/.rels", one_relation("officeDocument", "xl/workbook.xml")},
       {"xl/_rels/workbook.xml.rels", one_relation("worksheet", "worksheets/sheet1.xml")},
       {"xl/workbook.xml",
        fmt::format(R"({0}<workbook xmlns="{1}/spreadsheetml/2006/main" )"
                    R"(xmlns:r="{1}/officeDocument/2006/relationships">)"
                    R"(<sheets><sheet name="{2}" sheetId="1" r:id="rId1"/></sheets></workbook>)",
                    xml_head, schemas, xml_text(sheet))},
       {"xl/worksheets/sheet1.xml",
        fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main">)"
                    R"(<sheetData>{}</sheetData></worksheet>)",
                    xml_head, schemas, cells)}});
}

}  // namespace tauplus
