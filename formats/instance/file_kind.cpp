#include "formats/instance/file_kind.hpp"

#include "formats/instance/instance_io.hpp"
#include "formats/instance/other_kinds.hpp"
#include "formats/instance/tasks/task_header.hpp"
#include "formats/text/document.hpp"
#include "formats/text/gzip.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

constexpr unsigned peeked_bytes = 4096;

/// PSPLIB ships j30opt.sm, j60lb.sm and j120hrs.sm beside its instances.
bool is_psplib_table(std::string_view stem) {
  const std::size_t digit = stem.find_last_of("0123456789");
  return digit <= 3 && stem.starts_with('j') &&
         text::is_among(stem.substr(digit + 1), {"opt", "lb", "hrs"});
}

bool has_stray_name(const std::filesystem::path& name) {
  const std::string stem = name.stem();
  const std::string& whole = name.native();
  if (whole.starts_with('.') || whole.starts_with("~$") || whole.ends_with('~') ||
      whole.ends_with('#') || whole.ends_with("zone.identifier") || stem.starts_with("readme") ||
      is_psplib_table(stem)) {
    return true;
  }
  return text::is_among(stem,
                        {"license", "licence", "copying", "citation", "makefile", "sha256sums"}) ||
         text::is_among(whole, {"config.yaml", "stat.txt", "bounds.txt", "notes.txt", "thumbs.db",
                                "desktop.ini"}) ||
         text::is_among(
             name.extension().native(),
             {".xls", ".md",  ".html", ".pdf",  ".png", ".svg",  ".jpg",       ".dot", ".zip",
              ".tar", ".tgz", ".bas",  ".log",  ".bak", ".tmp",  ".sol",       ".lp",  ".mps",
              ".mzn", ".py",  ".sh",   ".orig", ".swp", ".part", ".crdownload"});
}

bool has_library_extension(const std::filesystem::path& name) {
  return text::is_among(name.extension().native(),
                        {".sm", ".mm", ".smt", ".rcp", ".sch", ".dzn", ".rcmp", ".jss"});
}

bool has_document_extension(const std::filesystem::path& name) {
  return text::is_among(name.extension().native(), {".json", ".yaml", ".yml"});
}

/// Settings, configs and schedules are JSON and YAML too, and some list activities.
FileKind document_kind(const Source& source, bool is_json) {
  bool has_starts = false;
  DocumentOptions options;
  options.take_item = [&](std::string_view /*key*/, const Node& item) {
    has_starts |= item.find("start") != nullptr;
    return true;
  };
  const Node root = is_json ? parse_json(source, options) : parse_yaml(source, options);
  if (const Node* format = root.find("format");
      format != nullptr && format->text.starts_with("tauplus-")) {
    return format->text == "tauplus-instance" ? FileKind::instance : FileKind::other;
  }
  if (has_starts || root.find("starts") != nullptr || root.find("base") != nullptr)
    return FileKind::other;
  for (const std::string_view key : {"activities", "resources", "lags"}) {
    const Node* list = root.find(key);
    if (list != nullptr && list->kind != Node::Kind::number) return FileKind::instance;
  }
  return FileKind::other;
}

/// For a file that no reader accepts.
FileKind refused_kind(const Source& source, const std::filesystem::path& name) {
  const Recognised found = recognise(source.text);
  if (text::trim(source.text).empty()) return FileKind::blank;
  const bool is_document = found.layout == Layout::json || found.layout == Layout::yaml;
  if (is_document || has_document_extension(name)) {
    try {
      return document_kind(
          source, is_document ? found.layout == Layout::json : name.extension() == ".json");
    } catch (const Error&) {
      const bool lists_activities = is_document && text::contains_any(source.text, {"duration"});
      return lists_activities || has_document_extension(name) ? FileKind::instance
                                                              : FileKind::other;
    }
  }
  if (found.layout == Layout::psplib) return FileKind::instance;
  if (found.layout == Layout::dzn && text::contains_any(source.text, {"n_tasks", "n_res"}))
    return FileKind::instance;
  std::string_view rows = std::string_view(source.text).substr(found.start);
  if (is_even_table(rows) || is_bounds_table(source.text, found)) return FileKind::stray;
  const bool describes = found.layout == Layout::unknown &&
                         (text::contains_any(name.stem().native(), {"param", "setting", "info",
                                                                    "note", "result", "stat"}) ||
                          name.stem().native().ends_with("par"));
  if (has_library_extension(name) && !describes) return FileKind::instance;
  return found.layout == Layout::number_rows ? FileKind::numbers : FileKind::other;
}

FileKind task_table_kind(std::string_view head, const ReadOptions& options) {
  const auto header = find_task_header(head, head.size(), options);
  // Run times, too, come as names and durations.
  if (!header || !(header->has_network || text::contains_any(text::lower(head), {"capacit"})))
    return FileKind::other;
  return header->has_starts ? FileKind::dated_table : FileKind::task_table;
}

/// Any workbook but one with a task table is a stray, since results and notes are kept in them too.
FileKind workbook_kind(const std::filesystem::path& file, const ReadOptions& options) {
  try {
    for (const Source::Sheet& sheet : load_source(file).sheets) {
      const FileKind kind = task_table_kind(sheet.text, options);
      if (kind != FileKind::other) return kind;
    }
  } catch (const Error&) {
    return FileKind::blank;
  }
  return FileKind::stray;
}

/// What the first whole lines prove, if anything.
std::optional<FileKind> evident_kind(const std::filesystem::path& file,
                                     const std::filesystem::path& name,
                                     const ReadOptions& options) {
  if (name.extension() == ".xlsx") return workbook_kind(file, options);
  std::string bytes = read_beginning(file, peeked_bytes);
  const bool is_cut = bytes.size() == peeked_bytes;
  std::string head;
  try {
    head = decode_source(file, std::move(bytes)).text;
  } catch (const Error& error) {
    // Only text can be spoilt by the cut.
    if (text::contains_any(error.what(), {"UTF-", "gzip"})) return std::nullopt;
    return FileKind::blank;
  }
  if (is_cut && head.find('\n') != std::string::npos) head.resize(head.rfind('\n'));
  const Recognised found = recognise(head, options);
  if (found.layout == Layout::task_table) return task_table_kind(head, options);
  if (text::is_among(name.extension().native(), {".csv", ".tsv"})) {
    return head.empty() ? FileKind::blank : FileKind::other;
  }
  if (found.layout == Layout::psplib) return FileKind::instance;
  const bool is_document = found.layout == Layout::json || found.layout == Layout::yaml;
  if (is_document && text::contains_any(head.substr(found.start, 64), {"tauplus-instance"}))
    return FileKind::instance;
  if (found.layout != Layout::unknown && !is_document && has_library_extension(name) &&
      !is_bounds_table(head, found) && !is_even_table(std::string_view(head).substr(found.start))) {
    return FileKind::instance;
  }
  return std::nullopt;
}

FileKind kind_by_reading(const std::filesystem::path& file, const std::filesystem::path& name) {
  if (is_whole_instance(file)) return FileKind::instance;
  try {
    return refused_kind(load_source(file), name);
  } catch (const Error&) {
    return FileKind::blank;
  }
}

}  // namespace

std::filesystem::path plain_name(const std::filesystem::path& file) {
  const std::filesystem::path name = text::lower(file.filename().native());
  return name.extension() == ".gz" ? name.stem() : name;
}

bool is_whole_instance(const std::filesystem::path& file) {
  try {
    Warnings unheard;
    read_any_instance(load_source(file), unheard);
    return true;
  } catch (const Error&) {
    return false;
  }
}

FileKind file_kind(const std::filesystem::path& file, const ReadOptions& options) {
  const std::filesystem::path name = plain_name(file);
  if (has_stray_name(name)) return FileKind::stray;
  const auto evident = evident_kind(file, name, options);
  const FileKind kind = evident ? *evident : kind_by_reading(file, name);
  const bool named_as_one = has_library_extension(name) || has_document_extension(name);
  return kind == FileKind::blank && named_as_one ? FileKind::instance : kind;
}

}  // namespace tauplus::reading
