#include "formats/drawing/svg_export.hpp"

#include <cairo-pdf.h>
#include <dlfcn.h>
#include <fmt/format.h>
#include <librsvg/rsvg.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "formats/drawing/bundle.hpp"
#include "model/error.hpp"

namespace tauplus::drawing {
namespace {

/// librsvg brings some fifty shared libraries with it. Linked in, they would slow the start of
/// every command, so they are opened for the first PNG or PDF.
void* rsvg_symbol(const char* name) {
  static void* const library = open_library("librsvg-2.so.2");
  void* const symbol = library == nullptr ? nullptr : dlsym(library, name);
  if (symbol == nullptr) {
    throw Error(
        "PNG and PDF need librsvg 2.46 or later (apt-get install librsvg2-2); SVG does not");
  }
  return symbol;
}

/// A function of librsvg or of a library beneath it, with the type that its header declares.
#define TAUPLUS_RSVG(function) reinterpret_cast<decltype(&(function))>(rsvg_symbol(#function))

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

void check_cairo(cairo_status_t status) {
  if (status == CAIRO_STATUS_SUCCESS) return;
  throw Error(fmt::format("cannot draw: {}", TAUPLUS_RSVG(cairo_status_to_string)(status)));
}

void check_rsvg(GError* error) {
  if (error == nullptr) return;
  const Owned<GError> owned(error, TAUPLUS_RSVG(g_error_free));
  throw Error(fmt::format("cannot draw: {}", error->message));
}

void paint_figure(const Figure& figure, cairo_surface_t* surface, const RsvgRectangle& area) {
  const std::string svg = svg_document(figure, "");
  GError* error = nullptr;
  const Owned<void> stream(TAUPLUS_RSVG(g_memory_input_stream_new_from_data)(
                               svg.data(), static_cast<gssize>(svg.size()), nullptr),
                           TAUPLUS_RSVG(g_object_unref));
  const Owned<void> handle(TAUPLUS_RSVG(rsvg_handle_new_from_stream_sync)(
                               static_cast<GInputStream*>(stream.get()), nullptr,
                               RSVG_HANDLE_FLAG_UNLIMITED, nullptr, &error),
                           TAUPLUS_RSVG(g_object_unref));
  check_rsvg(error);
  const Owned<cairo_t> context(TAUPLUS_RSVG(cairo_create)(surface), TAUPLUS_RSVG(cairo_destroy));
  check_cairo(TAUPLUS_RSVG(cairo_status)(context.get()));
  TAUPLUS_RSVG(cairo_set_source_rgb)(context.get(), 1, 1, 1);
  TAUPLUS_RSVG(cairo_paint)(context.get());
  TAUPLUS_RSVG(rsvg_handle_render_document)
  (static_cast<RsvgHandle*>(handle.get()), context.get(), &area, &error);
  check_rsvg(error);
}

RsvgRectangle scaled_area(const Figure& figure, double scale, double longest_side) {
  scale = std::min(scale, longest_side / std::max(figure.width, figure.height));
  return {0, 0, std::ceil(figure.width * scale), std::ceil(figure.height * scale)};
}

std::string png_of(const Figure& figure) {
  constexpr double most_pixels = 40e6;
  constexpr double longest_side = 32000;
  const double scale = std::min(2.0, std::sqrt(most_pixels / (figure.width * figure.height)));
  const RsvgRectangle area = scaled_area(figure, scale, longest_side);
  const Owned<cairo_surface_t> surface(
      TAUPLUS_RSVG(cairo_image_surface_create)(CAIRO_FORMAT_RGB24, static_cast<int>(area.width),
                                               static_cast<int>(area.height)),
      TAUPLUS_RSVG(cairo_surface_destroy));
  paint_figure(figure, surface.get(), area);
  std::string bytes;
  check_cairo(TAUPLUS_RSVG(cairo_surface_write_to_png_stream)(surface.get(), append_bytes, &bytes));
  return bytes;
}

std::string pdf_of(const Figure& figure) {
  constexpr double points_per_pixel = 0.75;
  constexpr double longest_page = 14400;
  const RsvgRectangle area = scaled_area(figure, points_per_pixel, longest_page);
  std::string bytes;
  const Owned<cairo_surface_t> surface(TAUPLUS_RSVG(cairo_pdf_surface_create_for_stream)(
                                           append_bytes, &bytes, area.width, area.height),
                                       TAUPLUS_RSVG(cairo_surface_destroy));
  paint_figure(figure, surface.get(), area);
  TAUPLUS_RSVG(cairo_surface_finish)(surface.get());
  check_cairo(TAUPLUS_RSVG(cairo_surface_status)(surface.get()));
  return bytes;
}

}  // namespace

std::string picture_file(const Figure& figure, PictureFormat format, std::string_view title) {
  if (format == PictureFormat::html)
    throw Error("a plot is not interactive; write it as svg, png or pdf");
  if (format == PictureFormat::png) return png_of(figure);
  return format == PictureFormat::pdf ? pdf_of(figure) : svg_document(figure, title);
}

}  // namespace tauplus::drawing
