#include "formats/text/source.hpp"

#include "formats/text/escape.hpp"
#include "formats/text/gzip.hpp"
#include "formats/text/suggest.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes) {
  return decode_source("f", bytes).text;
}

std::string undecodable(const std::string& bytes) {
  return error_of([&] { decoded(bytes); });
}

TEST(Source, DecodesEveryEncodingToTheSameText) {
  const std::string clean = "ab \u20AC\u00E4\n";
  EXPECT_EQ(decoded("\xEF\xBB\xBF" + clean), clean);
  EXPECT_EQ(decoded("ab \x80\xE4\r\n"), clean);
  EXPECT_EQ(decoded("\xFF\xFE"
                    "a\0b\0 \0\xAC\x20\xE4\0\n\0"s),
            clean);
  EXPECT_EQ(decoded("a\0b\0 \0\xAC\x20\xE4\0\n\0"s), clean);
  EXPECT_EQ(decoded("\0a\0b\0 \x20\xAC\0\xE4\0\n"s), clean);
  EXPECT_EQ(decoded("\xFF\xFE\0\0x\0\0\0"s), "x");
}

TEST(Source, UnifiesLineEndsAndDropsTheDosEndMark) {
  EXPECT_EQ(decoded("a\r\nb\rc\r\r\nd\r\re\r\n\x1A"), "a\nb\nc\nd\n\ne\n");
}

TEST(Source, KeepsUtf8AroundAStrayByte) {
  EXPECT_EQ(decoded("\u00F6\u00FC \xE9"), "\u00F6\u00FC \u00E9");
  EXPECT_EQ(decoded("\xE4\xF6 \xDF\x93 \x81"), "\u00E4\u00F6 \u00DF\u201C \uFFFD");
}

TEST(Source, BlanksCodeFencesAndKeepsTheLines) {
  EXPECT_EQ(decoded("```json\n{}\n```\n"), "\n{}\n");
}

TEST(Source, NamesWhatIsNotText) {
  EXPECT_THAT(undecodable("one\ntwo\0 three four five"s), HasSubstr("f:2: found binary data"));
  EXPECT_THAT(undecodable("PK\3\4rest"), HasSubstr("zip archive"));
  EXPECT_THAT(undecodable("\xFF\xFEx\0y"s), HasSubstr("not UTF-16LE"));
  EXPECT_THAT(undecodable("\xEF\xBB\xBFx\n\xE4"), HasSubstr("f:2: found bytes that are not UTF-8"));
}

TEST(Source, ReadsAllMembersOfAGzipFileAndLargeContent) {
  EXPECT_EQ(decoded(gzip("one\r\n") + gzip("two")), "one\ntwo");
  const std::string large(max_source_bytes / 60, 'x');
  EXPECT_TRUE(decoded(gzip(large)) == large);
}

TEST(Source, RefusesDamagedGzip) {
  std::string bytes = gzip(example("sm"));
  EXPECT_THAT(undecodable(bytes.substr(0, bytes.size() - 1)), HasSubstr("cut short"));
  EXPECT_THAT(undecodable(bytes + "more"), HasSubstr("left over"));
  bytes[bytes.size() - 6] ^= 1;
  EXPECT_THAT(undecodable(bytes), HasSubstr("damaged"));
}

TEST(Source, RefusesWhatPassesTheSizeLimit) {
  const std::string mebibyte = gzip(std::string(std::size_t{1} << 20U, ' '));
  std::string bomb;
  for (std::size_t k = 0; k <= max_source_bytes >> 20U; ++k) bomb += mebibyte;
  EXPECT_THAT(undecodable(bomb), HasSubstr("limit of 512 MiB"));
  const ScratchFolder folder;
  std::filesystem::resize_file(folder.write("sparse", ""), max_source_bytes + 1);
  EXPECT_THAT(error_of([&] { load_source(folder / "sparse"); }), HasSubstr("limit of 512 MiB"));
}

TEST(Source, NamesAFileThatCannotBeRead) {
  const ScratchFolder folder;
  EXPECT_THAT(error_of([&] { load_source(folder / "absent"); }), HasSubstr("absent: cannot read"));
  EXPECT_THAT(error_of([&] { load_source(folder.path()); }), HasSubstr("found a folder"));
}

TEST(Escape, KeepsTextAsText) {
  EXPECT_EQ(json_string("a\"\\\n\x01\u00E4\xFF"), "\"a\\\"\\\\\\n\\u0001\u00E4\uFFFD\"");
  EXPECT_EQ(xml_text("<a b=\"c\">&\x01"), "&lt;a b=&quot;c&quot;&gt;&amp; ");
  EXPECT_EQ(csv_cell("=1+1"), "'=1+1");
  EXPECT_EQ(csv_cell("-2+3"), "'-2+3");
  EXPECT_EQ(csv_cell("@x,\"y\""), "\"'@x,\"\"y\"\"\"");
  EXPECT_EQ(csv_cell("-3.5"), "-3.5");
  EXPECT_EQ(excerpt(std::string(47, 'a') + "\u00E4"), "'" + std::string(47, 'a') + "...'");
}

TEST(Suggest, OffersOnlyNearWords) {
  const std::vector<std::string> keys{"horizon", "lags", "seed", "replicates"};
  EXPECT_EQ(closest_word("horzion", keys), "horizon");
  EXPECT_EQ(closest_word("LAG", keys), "lags");
  EXPECT_EQ(closest_word("rep", keys), "replicates");
  EXPECT_EQ(closest_word("colour", keys), std::nullopt);
}

}  // namespace
}  // namespace tauplus::testing
