#include "formats/text/gzip.hpp"

#define ZLIB_CONST
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>

#include "formats/text/source.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

/// Inflates every member, keeps the content only while it fits in `room`, and returns its size.
std::size_t inflate_members(std::string_view name, std::string_view bytes, std::size_t room,
                            std::string& content) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::array<char, 32768> buffer{};
  for (std::size_t size = 0;;) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) throw Error(name, 0, "the gzip data is cut short (truncated)");
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(name, 0,
                  fmt::format("the gzip data is damaged: {}",
                              stream.msg != nullptr ? stream.msg : zError(status)));
    }
    const std::size_t produced = buffer.size() - stream.avail_out;
    size += produced;
    if (size > max_source_bytes) {
      throw Error(
          name, 0,
          fmt::format("decompresses to more than the limit of {} MiB", max_source_bytes >> 20U));
    }
    if (size <= room) content.append(buffer.data(), produced);
    if (status != Z_STREAM_END) continue;
    const std::string_view rest = bytes.substr(bytes.size() - stream.avail_in);
    if (rest.find_first_not_of('\0') == std::string_view::npos) return size;
    if (!is_gzip(rest)) throw Error(name, 0, "found data left over after the gzip stream");
    inflateReset(&stream);
  }
}

}  // namespace

bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

std::string gunzip(std::string_view name, std::string_view bytes) {
  // The size in the trailer can lie, so large content is measured before it is stored.
  constexpr std::size_t small = std::size_t{8} << 20U;
  std::string content;
  const std::size_t size = inflate_members(name, bytes, small, content);
  if (size > small) {
    content.clear();
    content.reserve(size);
    inflate_members(name, bytes, size, content);
  }
  return content;
}

std::string read_beginning(const std::filesystem::path& path, unsigned size) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rbe"), gzclose);
  if (!file) return {};
  gzbuffer(file.get(), size / 2);
  std::string bytes(size, '\0');
  bytes.resize(static_cast<std::size_t>(std::max(gzread(file.get(), bytes.data(), size), 0)));
  return bytes;
}

std::string gzip(std::string_view content) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, deflateEnd);
  std::string bytes;
  std::array<char, 32768> buffer{};
  for (int status = Z_OK; status != Z_STREAM_END;) {
    if (stream.avail_in == 0) {
      const std::string_view piece = content.substr(0, buffer.size());
      content.remove_prefix(piece.size());
      stream.next_in = reinterpret_cast<const Bytef*>(piece.data());
      stream.avail_in = static_cast<uInt>(piece.size());
    }
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    status = deflate(&stream, content.empty() ? Z_FINISH : Z_NO_FLUSH);
    bytes.append(buffer.data(), buffer.size() - stream.avail_out);
  }
  return bytes;
}

}  // namespace tauplus
