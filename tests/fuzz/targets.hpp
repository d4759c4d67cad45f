#pragma once

#include <string_view>

/// Each target may refuse its bytes with an Error. Any other exception, a crash, or an instance
/// that does not survive being written and read again is a finding.
namespace tauplus::fuzz {

void text(std::string_view bytes);
void json(std::string_view bytes);
void yaml(std::string_view bytes);
/// .sm, .mm and .smt.
void psplib(std::string_view bytes);
/// .rcp, .sch, .rcmp and job shops.
void number_rows(std::string_view bytes);
void dzn(std::string_view bytes);
/// The table layer, and tables of bounds.
void table(std::string_view bytes);
/// The parts of a workbook, with a form feed between them: its sheet, strings and styles.
void workbook(std::string_view bytes);
void task_table(std::string_view bytes);
void any_instance(std::string_view bytes);
/// Every form of schedule, against a fixed instance of five activities.
void schedule(std::string_view bytes);
/// A pattern on the first line, and a schedule below it.
void pattern(std::string_view bytes);

}  // namespace tauplus::fuzz
