// Scanners for numbers and names.
#include <nanobind/stl/string_view.h>

#include "bindings/areas.hpp"
#include "text/ids.hpp"
#include "text/line_ends.hpp"
#include "text/scan.hpp"

namespace leancut {

void bind_text(nb::module_& module) {
  module.def("number_ids", [](Vector<std::int64_t> ids) {
    require(ids.size() > 0 && ids.size() <= INT32_MAX, "there are no ids, or too many");
    NumberedIds found = run([&](Monitor& monitor) { return number_ids(span_of(ids), monitor); });
    return to_tuple(found.indices, found.distinct);
  });

  module.def("with_line_feeds", [](nb::bytes data) {
    const std::string text = with_line_feeds({data.c_str(), data.size()});
    return nb::bytes(text.data(), text.size());
  });

  const auto scanner = [](auto kernel, auto outputs) {
    return [=](nb::bytes data, std::size_t start, std::string_view delimiter,
               std::string_view comments, std::string_view tags, Vector<Index> columns,
               Index plain) {
      require(start <= data.size() && delimiter.size() <= 1, "the start or the delimiter is wrong");
      for (const Index column : span_of(columns)) require(column >= 0, "a column is negative");
      const std::string_view text(data.c_str() + start, data.size() - start);
      return outputs(run([&](Monitor& monitor) {
        return kernel(text, {delimiter, comments, tags}, span_of(columns), plain, monitor);
      }));
    };
  };
  module.def("scan_numbers",
             scanner(scan_numbers, [](Scan scan) { return to_tuple(scan.values, scan.widths); }));
  module.def("scan_names", scanner(scan_names, [](NamedScan found) {
               return to_tuple(found.scan.values, found.scan.widths, found.ends, found.names);
             }));
}

}  // namespace leancut
