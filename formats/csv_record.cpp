#include "formats/csv_record.hpp"

#include <algorithm>

#include "formats/table/cells.hpp"

namespace tauplus {

std::vector<std::string> take_csv_record(std::string_view& rest) {
  const std::string_view record = rest.substr(0, table::record_length(rest));
  rest.remove_prefix(std::min(rest.size(), record.size() + 1));
  return table::cell_texts(record, ',');
}

}  // namespace tauplus
