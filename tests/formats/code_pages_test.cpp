#include "formats/text/encoding.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

TEST(CodePages, AreToldWhereWindows1252WouldGiveNonsense) {
  const Source russian = decode_source("f", "task;start\n1;0\n\xC7\xE0\xEB\xE8\xE2\xEA\xE0;5\n");
  EXPECT_EQ(russian.text, "task;start\n1;0\nЗаливка;5\n");
  EXPECT_EQ(russian.guessed_encoding, "WINDOWS-1251");
  EXPECT_EQ(decode_source("f", "\x8A\xEE\x91\x62\x8D\x48\x8E\x96\x82\xCC\x8F\x80\x94\xF5,3\n").text,
            "基礎工事の準備,3\n");
}

TEST(CodePages, WesternTextStaysWindows1252) {
  const Source western = decode_source("f",
                                       "Gr\xF6\xDF"
                                       "e cr\xE9\xE9"
                                       "e instala\xE7\xE3o 5 m\xB3");
  EXPECT_EQ(western.text, "Größe créée instalação 5 m³");
  EXPECT_EQ(western.guessed_encoding, "WINDOWS-1252");
  EXPECT_EQ(decode_source("f", "Größe").guessed_encoding, "");
}

TEST(CodePages, IdsStayAsWrittenAndMatchHoweverComposed) {
  EXPECT_EQ(composed("De\u0301molition"), "D\u00E9molition");
  const Instance instance = read_bytes(
      "activities: [{id: e\u0301, duration: 1}, {id: b, duration: 1, predecessors: [\u00E9]}]");
  EXPECT_EQ(instance.activity(0).id, "e\u0301");
  EXPECT_THAT(instance.lags(), ElementsAre(Lag{0, 1}));
}

}  // namespace
}  // namespace tauplus::testing
