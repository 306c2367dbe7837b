// Scanners for numbers and names, and their way back to text.
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/registry.hpp"
#include "text/dictionary.hpp"
#include "text/ids.hpp"
#include "text/line_ends.hpp"
#include "text/scan.hpp"
#include "text/spell.hpp"

namespace leancut {
namespace {

using StringArrays = std::tuple<Vector<std::uint8_t>, Vector<std::int64_t>, Vector<std::int64_t>>;

StringViews views_of(const StringArrays& arrays, std::size_t rows) {
  const auto& [data, start, stop] = arrays;
  const StringViews views{span_of(data), span_of(start), span_of(stop)};
  require(start.size() == rows && stop.size() == rows, "the columns differ in length");
  bool valid = true;
  for (std::size_t i = 0; i < rows; ++i) {
    const std::int64_t first = views.start[i], last = views.stop[i];
    valid &= (0 <= first) & (first <= last) & (last <= std::ssize(views.data));
  }
  require(valid, "a string lies outside its data");
  return views;
}

nb::tuple arrays_of(Strings strings) { return to_tuple(strings.data, strings.begin); }

std::string_view lines_of(const nb::bytes& data) {
  const std::string_view lines(data.c_str(), data.size());
  require(lines.empty() || lines.back() == '\n', "the last line has no end");
  return lines;
}

struct LineIndex {
  nb::bytes data;  // which the dictionary points into
  Dictionary dictionary;

  explicit LineIndex(nb::bytes given) : data(std::move(given)) {
    const std::string_view lines = lines_of(data);
    run([&](Monitor& monitor) { return dictionary.number_lines(lines, monitor); });
  }
};

void bind_text(nb::module_& module) {
  nb::class_<LineIndex>(module, "LineIndex")
      .def(nb::init<nb::bytes>())
      .def("find", [](const LineIndex& index, nb::bytes data) {
        const std::string_view lines = lines_of(data);
        return to_numpy(
            run([&](Monitor& monitor) { return index.dictionary.find_lines(lines, monitor); }));
      });

  module.def("number_lines", [](nb::bytes data) {
    const std::string_view lines = lines_of(data);
    auto [numbers, distinct] = run([&](Monitor& monitor) {
      Dictionary dictionary;
      Array<Index> found = dictionary.number_lines(lines, monitor);
      return std::pair(std::move(found), dictionary.lines());
    });
    return to_tuple(numbers, distinct);
  });

  module.def("number_ids", [](Vector<std::int64_t> ids) {
    require(ids.size() > 0 && ids.size() <= INT32_MAX, "there are no ids, or too many");
    NumberedIds found = run([&](Monitor& monitor) { return number_ids(span_of(ids), monitor); });
    return to_tuple(found.indices, found.distinct);
  });

  module.def("edges_outside", [](Pairs pairs, Vector<std::int8_t> block) {
    const auto edges = edges_of(pairs);
    std::uint32_t last = 0;
    for (const Index end : std::span(pairs.data(), pairs.size()))
      last = std::max(last, static_cast<std::uint32_t>(end));
    require(edges.empty() || last < block.size(), "an edge has an unknown end");
    return to_numpy(
        run([&](Monitor& monitor) { return edges_outside(edges, span_of(block), monitor); }));
  });

  module.def("with_line_feeds", [](nb::bytes data) {
    const std::string text = with_line_feeds({data.c_str(), data.size()});
    return nb::bytes(text.data(), text.size());
  });

  module.def("spell_integers", [](Vector<std::int64_t> values) {
    return arrays_of(run([&](Monitor&) { return spell_integers(span_of(values)); }));
  });

  module.def("spell_reals", [](Vector<double> values, std::string_view infinity) {
    return arrays_of(run([&](Monitor&) { return spell_reals(span_of(values), infinity); }));
  });

  module.def("interleave", [](std::vector<std::string> literals, std::vector<StringArrays> given) {
    require(!given.empty() && literals.size() == given.size() + 1, "the literals do not fit");
    std::vector<StringViews> columns;
    for (const StringArrays& arrays : given) {
      columns.push_back(views_of(arrays, std::get<1>(given[0]).size()));
    }
    return arrays_of(run([&](Monitor&) { return interleave(literals, columns); }));
  });

  const auto scanner = [](auto kernel, std::size_t least_columns, auto outputs) {
    return [=](nb::bytes data, std::size_t start, std::string_view delimiter,
               std::string_view comments, std::string_view tags, Vector<Index> columns, Index plain,
               bool reals) {
      require(start <= data.size() && delimiter.size() <= 1, "the start or the delimiter is wrong");
      require(columns.size() >= least_columns, "there are too few columns");
      for (const Index column : span_of(columns)) require(column >= 0, "a column is negative");
      const std::string_view text(data.c_str() + start, data.size() - start);
      return outputs(run([&](Monitor& monitor) {
        return kernel(text, {delimiter, comments, tags}, span_of(columns), {plain, reals}, monitor);
      }));
    };
  };
  module.def("scan_numbers", scanner(scan_numbers, 0,
                                     [](Scan scan) { return to_tuple(scan.values, scan.widths); }));
  module.def("scan_names", scanner(scan_names, 2, [](NamedScan found) {
               return to_tuple(found.scan.values, found.scan.widths, found.ends, found.names);
             }));
}

const Registration text_registration(bind_text);

}  // namespace
}  // namespace leancut
