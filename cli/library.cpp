#include "workflows/library/library.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "cli/written_family.hpp"

namespace tauplus::cli {
namespace {

struct LibraryFlags {
  std::string name, folder;
  FamilyOptions options;
};

void list_library() {
  constexpr std::string_view row = "{:<11}  {:>9}  {:>4}  {}\n";
  fmt::print(row, "name", "instances", "open", "content");
  for (const std::string& name : library_names()) {
    const LibraryEntry entry = library_entry(name);
    fmt::print(row, name, entry.best_known.size(), entry.open_count(), entry.summary);
  }
  fmt::print("\n`tauplus library NAME` describes a family, and with -o DIR writes it.\n");
}

Exit write_from_library(const LibraryFlags& flags) {
  ProgressLine line;
  const FamilyWritten written =
      write_library_family(flags.name, flags.folder, interruptible(flags.options, line, "written"));
  line.clear();
  return report_written(written, flags.folder);
}

Action define_library(CLI::App& app) {
  auto flags = std::make_shared<LibraryFlags>();
  auto* name = app.add_option("NAME", flags->name, "The family; without it, all are listed");
  auto* folder = app.add_option("-o,--output", flags->folder,
                                "The folder to write; without it, the family is described");
  folder->type_name("DIR")->needs(name);
  app.add_option("--threads", flags->options.threads, "Default: one per core")
      ->check(CLI::Range(0, 4096));
  app.add_flag("--force", flags->options.force,
               "Replace another family, or write beside other files")
      ->needs(folder);
  app.footer(
      "Examples:\n"
      "  tauplus library\n"
      "  tauplus library tau30\n"
      "  tauplus library tau30 -o tau30");
  return [flags, name, folder] {
    if (folder->count() > 0) return write_from_library(*flags);
    if (name->count() > 0) {
      fmt::print("{}", library_entry(flags->name).description);
    } else {
      list_library();
    }
    return Exit::done;
  };
}

const Command library_command{"library", "List the published families of instances, or write one",
                              define_library};

}  // namespace
}  // namespace tauplus::cli
