// In place of the few functions that need Graphviz's C library, librsvg, libzip or OpenSSL.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sha2.h>

#include <array>
#include <cstdlib>
#include <memory>

#include "formats/drawing/graphviz.hpp"
#include "formats/drawing/svg_export.hpp"
#include "formats/text/zip.hpp"
#include "model/error.hpp"
#include "web/operations.hpp"
#include "workflows/family/contents.hpp"

/// Takes a graph and options as Viz.js does, and gives its output from malloc, empty on failure.
extern "C" char* tauplus_graphviz(const char* job);

/// Gives JSON from malloc: the archive's XML files by their paths, "too large" or "damaged".
extern "C" char* tauplus_unzip(const char* bytes, std::size_t size, std::size_t room);

tauplus::ZipFiles tauplus::unzip_xml(std::string_view name, std::string_view bytes) {
  const std::unique_ptr<char, void (*)(void*)> output(
      tauplus_unzip(bytes.data(), bytes.size(), max_source_bytes), std::free);
  const web::Json files = web::Json::parse(output.get());
  if (files.is_object()) return files.get<ZipFiles>();
  throw Error(
      name, 0,
      fmt::format("found a zip archive or a spreadsheet that is {}", files.get<std::string>()));
}

std::string tauplus::zip_files(const ZipFiles& /*files*/) {
  throw Error("writing a workbook needs the tauplus command");
}

namespace tauplus::drawing {
namespace {

using web::Json;

Json attributes_json(const DotGraph::Attributes& attributes) {
  Json object = Json::object();
  for (const auto& [name, value, markup] : attributes) {
    object[name] = markup ? Json{{"html", value}} : Json(value);
  }
  return object;
}

std::string run_graphviz(const DotGraph& graph, const char* format) {
  Json nodes = Json::array(), edges = Json::array();
  for (const DotGraph::Node& node : graph.nodes) {
    nodes.push_back({{"name", node.name}, {"attributes", attributes_json(node.attributes)}});
  }
  for (const DotGraph::Edge& edge : graph.edges) {
    edges.push_back({{"tail", graph.nodes[edge.from].name},
                     {"head", graph.nodes[edge.to].name},
                     {"attributes", attributes_json(edge.attributes)}});
  }
  const Json job{{"graph",
                  {{"name", "network"},
                   {"graphAttributes", attributes_json(graph.attributes)},
                   {"nodeAttributes", attributes_json(graph.node_defaults)},
                   {"edgeAttributes", attributes_json(graph.edge_defaults)},
                   {"nodes", nodes},
                   {"edges", edges}}},
                 {"options", {{"engine", "dot"}, {"format", format}}}};
  const std::unique_ptr<char, void (*)(void*)> output(tauplus_graphviz(web::json_text(job).c_str()),
                                                      std::free);
  if (*output == '\0') throw Error("Graphviz cannot draw this network");
  return output.get();
}

}  // namespace

std::string dot_source(const DotGraph& graph) {
  return run_graphviz(graph, "canon");
}

Figure lay_out(const DotGraph& graph) {
  return figure_in(run_graphviz(graph, "svg"));
}

std::string picture_file(const Figure& figure, PictureFormat format, std::string_view title) {
  if (format != PictureFormat::svg) throw Error("PNG and PDF need the tauplus command");
  return svg_document(figure, title);
}

}  // namespace tauplus::drawing

std::string tauplus::generator::sha256_hex(std::string_view bytes) {
  SHA2_CTX state;
  SHA256Init(&state);
  SHA256Update(&state, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  std::array<std::uint8_t, SHA256_DIGEST_LENGTH> digest{};
  SHA256Final(digest.data(), &state);
  return fmt::format("{:02x}", fmt::join(digest, ""));
}
