#include "workflows/campaign/report/plot_files.hpp"

#include <fmt/format.h>

#include <map>

#include "formats/drawing/indicator_plot.hpp"
#include "formats/drawing/svg_export.hpp"
#include "workflows/campaign/report/profiles.hpp"
#include "workflows/family/contents.hpp"
#include "workflows/family/disk.hpp"

namespace tauplus::campaign {
namespace {

constexpr std::string_view checksum_file = ".tauplus-checksums";

using PlotFiles = std::map<std::string, std::string>;

std::string checksum_line(const std::string& name, const std::string& bytes) {
  return fmt::format("{}  {}\n", generator::sha256_hex(bytes), name);
}

void add_plots(const Family& family, const Results& results, const std::string& extension,
               PlotFiles& files) {
  const PictureFormat format = parse_picture_format(extension);
  if (!results.solvers.empty()) {
    for (const ProfileChart& chart : profile_charts(results)) {
      files[chart.file_stem + extension] =
          drawing::picture_file(performance_profile(chart), format, chart.title);
    }
  }
  IndicatorSet set{family.name};
  for (const InstanceResults& instance : results.instances) {
    set.instances.push_back(instance.indicators);
  }
  try {
    files["indicators" + extension] = plot_indicators({set}, format);
  } catch (const Error&) {
    // No indicator varies, and the report says so.
    files.erase("indicators" + extension);
  }
}

}  // namespace

void write_plot_files(const Family& family, const Results& results, const CampaignOptions& options,
                      Warnings& warnings) {
  const std::filesystem::path folder = options.output / "plots";
  const std::string written = generator::read_bytes(folder / checksum_file).value_or("");
  PlotFiles files;
  try {
    for (const std::string extension : {".svg", ".pdf", ".png"}) {
      const PictureFormat format = parse_picture_format(extension);
      if (format == PictureFormat::svg || format == options.plots ||
          written.find(extension + '\n') != std::string::npos) {
        add_plots(family, results, extension, files);
      }
    }
    std::string old_lines, new_lines;
    std::erase_if(files, [&](const auto& file) {
      const auto& [name, bytes] = file;
      if (generator::is_present(folder / name)) {
        const auto line = checksum_line(name, generator::read_bytes(folder / name).value_or(""));
        if (written.find(line) == std::string::npos) {
          warnings.push_back(fmt::format("{} is not as a campaign wrote it, so it is not replaced",
                                         (folder / name).native()));
          return true;
        }
        old_lines += line;
      }
      new_lines += checksum_line(name, bytes);
      return false;
    });
    if (files.empty()) return;
    // Both versions count as ours until all are replaced, in case this process is killed.
    generator::update_file(folder / checksum_file, old_lines + new_lines);
    for (const auto& [name, bytes] : files) generator::update_file(folder / name, bytes);
    generator::update_file(folder / checksum_file, new_lines);
  } catch (const Error& error) {
    warnings.push_back(fmt::format("the plots are only in the report: {}", error.what()));
  }
}

}  // namespace tauplus::campaign
