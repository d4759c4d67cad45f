#include "formats/text/zip.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <ctime>
#include <memory>
#include <new>
#include <vector>

#include "formats/text/source.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using Buffer = std::unique_ptr<zip_source_t, void (*)(zip_source_t*)>;
using Archive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

Buffer buffer_over(std::string_view bytes) {
  Buffer buffer(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free);
  if (!buffer) throw std::bad_alloc();
  return buffer;
}

/// Null if the buffer holds no archive. The archive takes a reference of its own to the buffer.
Archive open_archive(const Buffer& buffer, int flags) {
  Archive archive(zip_open_from_source(buffer.get(), flags, nullptr), zip_discard);
  if (archive) zip_source_keep(buffer.get());
  return archive;
}

[[noreturn]] void fail_damaged(std::string_view name) {
  throw Error(name, 0, "found a zip archive or a spreadsheet that is damaged or cut short");
}

std::string unpack(std::string_view name, zip_t* archive, const zip_stat_t& entry) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive, entry.index, 0), zip_fclose);
  if (!file) fail_damaged(name);
  // The stated size may be a lie, so memory is taken only as the content arrives.
  std::string content;
  std::vector<char> piece(std::size_t{1} << 16U);
  while (const zip_int64_t count = zip_fread(file.get(), piece.data(), piece.size())) {
    if (count < 0 || content.size() + count > entry.size) fail_damaged(name);
    content.append(piece.data(), static_cast<std::size_t>(count));
  }
  return content;
}

}  // namespace

ZipFiles unzip_xml(std::string_view name, std::string_view bytes) {
  const Buffer buffer = buffer_over(bytes);
  const Archive archive = open_archive(buffer, ZIP_RDONLY);
  if (!archive) fail_damaged(name);
  std::vector<zip_stat_t> entries;
  std::size_t room = max_source_bytes;
  for (zip_int64_t k = 0; k < zip_get_num_entries(archive.get(), 0); ++k) {
    zip_stat_t entry;
    if (zip_stat_index(archive.get(), k, 0, &entry) != 0) fail_damaged(name);
    const std::string_view path = entry.name;
    if (!path.ends_with(".xml") && !path.ends_with(".rels")) continue;
    if (entry.size > room) {
      throw Error(name, 0,
                  fmt::format("unpacks to more than the limit of {} MiB", max_source_bytes >> 20U));
    }
    room -= entry.size;
    entries.push_back(entry);
  }
  ZipFiles files;
  for (const zip_stat_t& entry : entries) files[entry.name] = unpack(name, archive.get(), entry);
  return files;
}

std::string zip_files(const ZipFiles& files) {
  const auto require = [](bool done) {
    if (!done) throw Error("cannot pack the workbook");
  };
  // An archive stores local time.
  std::tm noon{.tm_hour = 12, .tm_mday = 1, .tm_year = 80, .tm_isdst = -1};
  const std::time_t date = std::mktime(&noon);
  const Buffer buffer = buffer_over({});
  Archive archive = open_archive(buffer, ZIP_TRUNCATE);
  require(archive != nullptr);
  for (const auto& [path, content] : files) {
    const Buffer file = buffer_over(content);
    const zip_int64_t index = zip_file_add(archive.get(), path.c_str(), file.get(), 0);
    require(index >= 0);
    zip_source_keep(file.get());
    zip_file_set_mtime(archive.get(), index, date, 0);
  }
  // Closing frees the archive, unless it fails.
  zip_t* const closing = archive.release();
  if (zip_close(closing) != 0) archive.reset(closing);
  zip_stat_t packed;
  require(!archive && zip_source_stat(buffer.get(), &packed) == 0 &&
          zip_source_open(buffer.get()) == 0);
  std::string bytes(packed.size, '\0');
  require(zip_source_read(buffer.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  return bytes;
}

}  // namespace tauplus
