#include "formats/text/source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "formats/text/descriptor.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/gzip.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/workbook.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

[[noreturn]] void fail_to_read(std::string_view name) {
  throw Error(name, 0, "cannot read: " + std::generic_category().message(errno));
}

void check_source_size(std::string_view name, std::size_t size) {
  if (size > max_source_bytes) {
    throw Error(name, 0,
                fmt::format("is larger than the limit of {} MiB", max_source_bytes >> 20U));
  }
}

std::string read_to_end(std::string_view name, int file) {
  struct stat status {};
  if (fstat(file, &status) != 0) fail_to_read(name);
  if (S_ISDIR(status.st_mode)) throw Error(name, 0, "found a folder, expected a file");
  const std::size_t known = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  check_source_size(name, known);
  std::string bytes(known + 1, '\0');
  for (std::size_t size = 0;;) {
    if (size == bytes.size()) bytes.resize(size + 65536);
    const ssize_t count = read(file, bytes.data() + size, bytes.size() - size);
    if (count < 0 && errno != EINTR) fail_to_read(name);
    if (count == 0) {
      bytes.resize(size);
      return bytes;
    }
    size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    check_source_size(name, size);
  }
}

void refuse_other_containers(std::string_view name, std::string_view bytes) {
  using namespace std::string_view_literals;
  struct Signature {
    std::size_t offset;
    std::string_view magic;
    std::string_view what;
  };
  static constexpr std::array<Signature, 8> signatures{{
      {0, "\xD0\xCF\x11\xE0", "an old or encrypted Office document; save it as .xlsx or as text"},
      {257, "ustar\0"sv, "a tar archive; unpack it first"},
      {257, "ustar  \0"sv, "a tar archive; unpack it first"},
      {4, "1AY&SY", "bzip2 data; decompress it first (only gzip is read)"},
      {0, "\xFD\x37zXZ", "xz data; decompress it first (only gzip is read)"},
      {0, "\x28\xB5\x2F\xFD", "zstd data; decompress it first (only gzip is read)"},
      {0, "%PDF-", "a PDF document, expected text"},
      {0, "version https://git-lfs", "a Git LFS pointer; fetch the file with git lfs pull"},
  }};
  for (const Signature& signature : signatures) {
    if (bytes.size() > signature.offset &&
        bytes.substr(signature.offset).starts_with(signature.magic)) {
      throw Error(name, 0, fmt::format("found {}", signature.what));
    }
  }
}

/// CR CR LF, which converting a file twice leaves, is one line end too.
void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t k = kept; k < text.size(); ++k) {
    if (text[k] != '\r') {
      text[kept++] = text[k];
    } else if (text[k + 1] != '\n' && (text[k + 1] != '\r' || text[k + 2] != '\n')) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

/// A file copied out of a web page may still stand between Markdown's code fences.
void blank_code_fences(std::string& whole) {
  const std::string_view inner = text::trim(whole);
  if (!inner.starts_with("```") || !inner.ends_with("\n```")) return;
  const std::size_t first = whole.find('`');
  whole.resize(first + inner.size() - 3);
  whole.erase(first, whole.find('\n', first) - first);
}

}  // namespace

Source load_source(const std::filesystem::path& path) {
  if (path.native() == "-") {
    return decode_source("standard input", read_to_end("standard input", STDIN_FILENO));
  }
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) fail_to_read(path.native());
  return decode_source(path.native(), read_to_end(path.native(), file.number()));
}

Source decode_source(std::string name, std::string bytes) {
  check_source_size(name, bytes.size());
  // A web server may compress a .gz file once more.
  for (int layer = 0; layer < 2 && is_gzip(bytes); ++layer) bytes = gunzip(name, bytes);
  if (bytes.starts_with("PK\3\4")) return read_workbook(std::move(name), bytes);
  refuse_other_containers(name, bytes);
  std::string guessed;
  std::string decoded = to_utf8(name, std::move(bytes), &guessed);
  // DOS ended its files with Ctrl-Z.
  const std::size_t last = decoded.find_last_not_of("\r\n");
  if (last != std::string::npos && decoded[last] == '\x1A') decoded.resize(last);
  if (const std::size_t zero = decoded.find('\0'); zero != std::string::npos) {
    throw Error(name, text::line_at(decoded, zero),
                "found binary data (a NUL byte), expected text");
  }
  unify_line_ends(decoded);
  blank_code_fences(decoded);
  return {std::move(name), std::move(decoded), std::move(guessed)};
}

}  // namespace tauplus
