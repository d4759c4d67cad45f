#include "formats/drawing/graphviz.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <graphviz_version.h>
#include <gvc.h>

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <mutex>

#include "formats/drawing/bundle.hpp"
#include "model/error.hpp"

/// For LeakSanitizer: Graphviz and the font libraries keep memory that no call of ours can free.
// NOLINTNEXTLINE(bugprone-reserved-identifier, clang-diagnostic-reserved-identifier)
extern "C" __attribute__((weak)) const char* __lsan_default_suppressions() {
  return "leak:libgvc\nleak:libgvplugin\nleak:libcgraph\nleak:libcdt\nleak:libpathplan\n"
         "leak:libfontconfig\nleak:libpango\nleak:libcairo\nleak:libglib\nleak:librsvg\n";
}

namespace tauplus::drawing {
namespace {

std::mutex graphviz_guard;

using CGraph = std::unique_ptr<Agraph_t, decltype(&agclose)>;

/// cgraph copies its strings, but its older headers ask for mutable ones.
char* c_text(const std::string& text) {
  return const_cast<char*>(text.c_str());
}

void set_attributes([[maybe_unused]] Agraph_t* graph, void* object,
                    const DotGraph::Attributes& attributes) {
  for (const auto& [name, value, markup] : attributes) {
#if defined(GRAPHVIZ_VERSION_MAJOR) && GRAPHVIZ_VERSION_MAJOR >= 13
    (markup ? agsafeset_html : agsafeset_text)(object, c_text(name), value.c_str(), "");
#else
    char* const html = markup ? agstrdup_html(graph, c_text(value)) : nullptr;
    agsafeset(object, c_text(name), markup ? html : c_text(value), c_text(""));
    if (markup) agstrfree(graph, html);
#endif
  }
}

CGraph build_cgraph(const DotGraph& source) {
  CGraph owned(agopen(c_text("network"), Agdirected, nullptr), agclose);
  Agraph_t* const graph = owned.get();
  set_attributes(graph, graph, source.attributes);
  for (const auto& entry : source.node_defaults) {
    agattr(graph, AGNODE, c_text(entry.name), c_text(entry.value));
  }
  for (const auto& entry : source.edge_defaults) {
    agattr(graph, AGEDGE, c_text(entry.name), c_text(entry.value));
  }
  std::vector<Agnode_t*> nodes;
  for (const DotGraph::Node& node : source.nodes) {
    nodes.push_back(agnode(graph, c_text(node.name), 1));
    set_attributes(graph, nodes.back(), node.attributes);
  }
  for (const DotGraph::Edge& edge : source.edges) {
    set_attributes(graph, agedge(graph, nodes[edge.from], nodes[edge.to], nullptr, 1),
                   edge.attributes);
  }
  return owned;
}

/// What `write` puts in a C stream; it returns whether it succeeded.
template <typename Write>
std::string captured_stream(const Write& write) {
  char* data = nullptr;
  std::size_t size = 0;
  FILE* const stream = open_memstream(&data, &size);
  if (stream == nullptr) throw std::bad_alloc();
  const bool written = write(stream);
  const bool closed = std::fclose(stream) == 0;
  const std::unique_ptr<char, decltype(&std::free)> owned(data, std::free);
  if (!written || !closed) throw Error("Graphviz cannot draw this network; write it as .dot");
  return {data, size};
}

/// A package's plugins are added by hand, since Graphviz would look for the system's.
GVC_t* make_context() {
  if (!is_bundled()) return gvContext();
  GVC_t* const context = gvContextPlugins(nullptr, 0);
  for (const char* plugin : {"core", "dot_layout", "pango"}) {
    void* const library = open_library(fmt::format("libgvplugin_{}.so", plugin));
    if (library == nullptr) throw Error(fmt::format("cannot draw: {}", dlerror()));
    void* const table = dlsym(library, fmt::format("gvplugin_{}_LTX_library", plugin).c_str());
    gvAddLibrary(context, static_cast<gvplugin_library_t*>(table));
  }
  return context;
}

}  // namespace

std::string dot_source(const DotGraph& graph) {
  const std::scoped_lock lock(graphviz_guard);
  const CGraph built = build_cgraph(graph);
  return captured_stream([&](FILE* stream) { return agwrite(built.get(), stream) == 0; });
}

Figure lay_out(const DotGraph& graph) {
  const std::scoped_lock lock(graphviz_guard);
  static GVC_t* const context = make_context();
  // Failures show in the return values, and the warnings are about Graphviz's own internals.
  agseterr(AGMAX);
  const CGraph built = build_cgraph(graph);
  return figure_in(captured_stream([&](FILE* stream) {
    const bool drawn = gvLayout(context, built.get(), "dot") == 0 &&
                       gvRender(context, built.get(), "svg", stream) == 0;
    gvFreeLayout(context, built.get());
    return drawn;
  }));
}

}  // namespace tauplus::drawing
