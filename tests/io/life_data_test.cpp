#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <utility>
#include <vector>

#include <outlast/data/fit.hpp>
#include <outlast/io/detail/text/csv.hpp>
#include <outlast/io/life_data.hpp>

#include "support/catch.hpp"
#include "support/temporary_file.hpp"

namespace life_data_test {

namespace ol = outlast;

ol::life_data read(const std::string& text, const ol::life_data_options& options = {}) {
  return ol::read_life_data(testing::temporary_file(text).path, options);
}

TEST_CASE("a file gives the same data however it was saved", "[io]") {
  const ol::life_data clean({1200.5}, {30});
  const std::string plain = "time,status\n1200.5,1\n30,0\n";
  for (const std::string& text : std::vector<std::string>{
           plain, "\xEF\xBB\xBF" + plain, testing::in_utf16(plain, true), testing::in_utf16(plain, false),
           "time,status\r\n1200.5,1\r\n30,0", "time,status\r1200.5,1\r30,0\r", "time;status\n1200,5;1\n30;0\n",
           "sep=;\ntime;status\n1.200,5;1\n30;0\n", "time\tstatus\n1 200.5\tF\n30\tS\n",
           "time   status\n1200.5  1\n 30 \t0\n", "\"Time\",\"Status\"\n\"1,200.5\",\"Failed\"\n\"30\",\"suspended\"\n",
           "  TIME , Status \n\n 1.2005E+3 , TRUE\n,\n30.0,false ,,\n\n",
           "Fan test, 2024\nTime in service\n\ntime,status\n1200.5,1\n30,0\n",
           "id,Time (h),note,censored\n1,1200.5,\"d\xE9j\xE0, \"\"vu\"\"\nagain\",0\n2,30,,1\n",
           "hours,event\n1200.5,T\n30\xC2\xA0,F\n", "status,time_hours,qty\nf,1200.5,1\ncensored,30,1\nf,7,0\n",
           "lower,upper\n1200.5,1200.5\n30,\n", "Lower;Upper;status\n1200,5;1200,5;1\n30;Inf;0\n"}) {
    INFO(text);
    CHECK(read(text) == clean);
  }
  CHECK(read("Dauer;kaputt\n1.200,5;1\n30;0\n", {.time = "dauer", .status = "Kaputt"}) == clean);
}

TEST_CASE("bare columns, counts, intervals and late entry", "[io]") {
  for (const char* text : {"12.5\n7\n", "12,5\n7", "time\n12,5\n7\n", "Shelf lives of batch 4\n\n12.5\n7\n"}) {
    INFO(text);
    CHECK(read(text) == ol::life_data({12.5, 7}));
  }
  CHECK(read("time\n1.200\n") == ol::life_data({1.2}));
  CHECK(read("time\n1,200\n", {.decimal_mark = '.'}) == ol::life_data({1200}));
  CHECK(read("time;status\n1,200;1\n0,5;1\n") == ol::life_data({1.2, 0.5}));
  CHECK(read("lower,upper,count\n,4,2\n0,10,3\n") ==
        ol::life_data().add_failure_by(4, 2).add_failure_between(0, 10, 3));
  CHECK(read("entry,time,status\n2,5,1\n,6,0\n") == ol::life_data().add({5, 5, 1, 2}).add_suspension(6));
  CHECK(read("time,flag\n5,0\n", {.time = "time", .only_named_columns = true}) == ol::life_data({5}));
}

TEST_CASE("what is wrong or ambiguous is an error with its place", "[io]") {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"time\n5\n1,200\n", R"(:3: column 1 ("time"): "1,200" is ambiguous)"},
           {"time;status\n1.200;1\n", R"(:2: column 1 ("time"): "1.200" is ambiguous)"},
           {"time;status\n1.5;1\n2,5;1\n", R"(:3: column 1 ("time"): "2,5" does not fit the decimal mark '.')"},
           {"time,status\n1,200,1\n", R"(:2: column 3: "1" has no header)"},
           {"time,status\n5,1\n6,2\n", R"(:3: column 2 ("status"): a status coded 1/2 is ambiguous)"},
           {"time,status\n5,1\n\n-6,1\n", R"(:4: column 1 ("time"): it must not be negative, got -6)"},
           {"time,status\nsoon,1\n", R"(:2: column 1 ("time"): "soon" is not a finite number)"},
           {"time,status\n,1\n", R"(:2: column 1 ("time"): it is empty)"},
           {"time,status\n5\n", R"(:2: column 2 ("status"): "" is no status)"},
           {"time,status\n5,1\ntime,status\n6,1\n", R"(:3: column 1 ("time"): "time" is not a finite number)"},
           {"time,status\n5,T\n6,S\n", R"(:3: column 2 ("status"): "S" is ambiguous)"},
           {"time,count\n5,1.5\n", R"(:2: column 2 ("count"): it must be a whole number)"},
           {"time,count\n5,1e308\n6,1e308\n", R"(:2: column 2 ("count"): it must be at most 1e15, got 1e308)"},
           {"time,note,cens\n5\n", R"(:1: column 3 ("cens"): this looks like a status)"},
           {"n,time\n1,5\n2,6\n3,7\n", R"(:1: column 1 ("n"): this could be counts or the rows' numbers)"},
           {"time,broken\n5,1\n6,0\n", R"(:1: column 2 ("broken"): this looks like a status)"},
           {"time,status,censored\n5,1,1\n", R"(:2: column 3 ("censored"): "1" contradicts)"},
           {"lower,upper\n5,4\n", R"(:2: column 2 ("upper"): it must be at least the lower end)"},
           {"time,entry\n5,6\n", R"(:2: column 2 ("entry"): it must be before)"},
           {"time,note\n5,\"open\n6,x\n", R"(:2: column 2 ("note"): a quote in this row is not closed)"},
           {"5,1\n6,0\n", R"(:1: column 1 ("time"): without a header, a comma could be)"},
           {"12O\n5\n", R"(:1: column 1 ("time"): "12O" is not a finite number)"},
           {"hours,days\n24,1\n", R"(:1: both "hours" and "days" could be the time column)"},
           {"a,b\n1,2\n", R"(:1: no column is headed "time")"},
           {"unit,worked\nA1,5\nA2,6\n", R"(:1: no column is headed "time")"},
           {"time,status\n", ": it holds no data"},
           {"", ": it holds no data"}}) {
    const testing::temporary_file file(text);
    CHECK(file.after_name(testing::message_of<ol::file_error>([&] { return ol::read_life_data(file.path); }))
              .substr(0, expected.size()) == expected);
  }
}

TEST_CASE("a message shows a cell on one line, cut short between two characters", "[io]") {
  const auto refusal = [](const std::string& cell) {
    return testing::message_of<ol::file_error>([&] { return read("time,status\n" + cell + ",1\n"); });
  };
  const std::string start(59, 'x');
  CHECK(refusal("\"a\nb\x1B\"").ends_with(R"("a\x0Ab\x1B" is not a finite number)"));
  CHECK(refusal(start + "\xC3\xA9z").ends_with(start + "\xC3\xA9...\" is not a finite number"));
  CHECK(refusal("-1." + std::string(1000, '0')).ends_with("got -1." + std::string(57, '0') + "..."));
}

TEST_CASE("bytes, lines and columns have limits", "[io]") {
  const auto refusal = [](const std::string& text, const ol::life_data_options& options = {}) {
    return testing::message_of<ol::limit_error>([&] { return read(text, options); });
  };
  const std::string text = "time,status\n5,1\n6,0\n";
  CHECK(read(text, {.file_size = 20, .lines = 3, .columns = 2}) == ol::life_data({5}, {6}));
  CHECK(refusal(text, {.file_size = 19}).ends_with("outgrew the limit file_size = 19"));
  CHECK(refusal(text + "7,1", {.lines = 3}).ends_with("outgrew the limit lines = 3"));
  CHECK(refusal(text, {.columns = 1}).ends_with(":1: the row outgrew the limit columns = 1"));
  CHECK(refusal(text + "7,1" + std::string(20000, ',')).ends_with(":4: the row outgrew the limit columns = 16384"));
}

// Padding each row to the header's width would take minutes.
TEST_CASE("short rows under a wide header cost only their own length", "[io]") {
  std::string text = "time" + std::string(16000, ',') + "note\n";
  for (int row = 0; row < 100000; ++row) {
    text += "5\n";
  }
  CHECK(read(text).failures() == 100000);
}

#ifdef OUTLAST_PUBLIC_DATA
TEST_CASE("fits of the public data agree with R's survreg", "[io]") {
  const std::filesystem::path folder = std::filesystem::path(OUTLAST_PUBLIC_DATA) / "life_data";
  std::ifstream table(folder / "fits.tsv");
  std::string file;
  REQUIRE(std::getline(table, file));
  std::string family;
  for (double log_likelihood = 0, b10 = 0, median = 0; table >> file >> family >> log_likelihood >> b10 >> median;) {
    INFO(file << ", " << family);
    const std::vector<ol::fitted_model> fits = ol::rank_families(ol::read_life_data(folder / file)).fits;
    const auto found = std::ranges::find_if(fits, [&](const ol::fitted_model& each) {
      std::string name = ol::detail::lower_case(each.family);
      std::erase(name, '-');
      return name == family;
    });
    REQUIRE(fits.size() == 7);
    CHECK(testing::near(found->log_likelihood, log_likelihood, 1e-9));
    CHECK(testing::near(ol::rated_life(found->life), b10, 1e-7));
    CHECK(testing::near(ol::median(found->life), median, 1e-7));
  }
}
#endif

}  // namespace life_data_test
