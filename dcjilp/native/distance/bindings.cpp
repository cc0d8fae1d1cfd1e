// The module dcjilp._core. dcjilp/_core.pyi documents it.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unordered_map.h>
#include <nanobind/stl/vector.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "distance/family_numbers.h"
#include "distance/graph/score.h"
#include "distance/graph/split.h"
#include "distance/input.h"
#include "distance/search/batch.h"
#include "distance/search/search.h"
#include "scenario/pieces.h"

namespace nb = nanobind;
using namespace nb::literals;
using namespace dcjilp;

namespace {

using Unlocked = nb::call_guard<nb::gil_scoped_release>;

template <typename T>
std::vector<T> to_vector(const Input<T>& array) {
    return {array.data(), array.data() + array.size()};
}

template <typename T>
nb::object to_array(const std::vector<T>& values) {
    return nb::cast(nb::ndarray<nb::numpy, const T, nb::ndim<1>>(values.data(), {values.size()}),
                    nb::rv_policy::copy);
}

// As Python's own array, for what a plain distance needs: NumPy takes longer to load than that.
nb::object to_ints(const int* values, std::size_t count) {
    return nb::module_::import_("array").attr("array")("i", nb::bytes(values, count * sizeof(int)));
}

nb::object to_ints(const std::vector<int>& values) { return to_ints(values.data(), values.size()); }

template <typename Job>
auto unlocked(const Job& job) {
    nb::gil_scoped_release released;
    return job();
}

Fates checked_fates(const Graph& graph, const Input<int>& array) {
    Fates fates = to_vector(array);
    if (!obeys_model(graph, fates)) throw nb::value_error("the pairing does not obey the model");
    return fates;
}

using Output = nb::ndarray<int, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

void lift_into(const Graph& part, const Input<int>& part_fates, const Output& fates) {
    const Fates own = checked_fates(part, part_fates);
    for (int copy = 0; copy < part.copies(); ++copy) {
        if (static_cast<std::size_t>(part.origin[copy]) >= fates.size())
            throw nb::value_error("the fates are not those of the graph that this came from");
        fates(part.origin[copy]) = own[copy] >= 0 ? part.origin[own[copy]] : own[copy];
    }
}

nb::tuple by_gene(const Graph& graph, const Input<int>& fates) {
    if (std::any_of(graph.origin.begin(), graph.origin.end(),
                    [&](int gene) { return gene >= graph.copies(); }))
        throw nb::value_error("this is only a component");
    Fates genes(graph.copies());
    lift(graph, checked_fates(graph, fates), genes);
    const int first = static_cast<int>(std::count(graph.side.begin(), graph.side.end(), 0));
    for (int gene = 0; gene < first; ++gene) genes[gene] -= genes[gene] >= 0 ? first : 0;
    return nb::make_tuple(to_ints(genes.data(), first),
                          to_ints(genes.data() + first, genes.size() - first));
}

std::vector<int> numbered(FamilyNumbers& table, const std::vector<nb::tuple>& chromosomes) {
    std::vector<int> numbers;
    for (const nb::tuple& names : chromosomes) table.number(names, numbers);
    return numbers;
}

nb::object oriented(FamilyNumbers& table, const std::vector<nb::tuple>& chromosomes,
                    const Input<std::uint8_t>& forward) {
    std::vector<int> genes = numbered(table, chromosomes);
    if (genes.size() != forward.size()) throw nb::value_error("each gene needs a strand");
    for (std::size_t k = 0; k < genes.size(); ++k) genes[k] = 2 * genes[k] + !forward(k);
    return to_ints(genes);
}

// glibc keeps what a thread has freed for that thread, where Python's objects cannot reuse it.
void release_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

using WalkRow = std::tuple<std::vector<std::tuple<int, int>>, int, int>;

std::optional<std::vector<WalkRow>> walk_rows(const Search& search, const Stop& stop,
                                              std::size_t limit) {
    nb::gil_scoped_release unlocked;
    const auto walks = search.walks(stop, limit);
    if (!walks) return std::nullopt;
    std::vector<WalkRow> rows;
    for (const Walk& walk : *walks) {
        auto& [steps, one, other] = rows.emplace_back();
        for (const auto [e, fate] : walk.steps) steps.emplace_back(e, fate);
        one = walk.ends[0], other = walk.ends[1];
    }
    return rows;
}

void bind_graph(nb::module_& module) {
    nb::enum_<Model>(module, "Model")
        .value("MATCHING", Model::matching)
        .value("EXEMPLAR", Model::exemplar)
        .value("EXEMPLAR_INDEL", Model::exemplar_indel)
        .value("INTERMEDIATE", Model::intermediate);

    nb::class_<Graph>(module, "Graph")
        .def_ro("model", &Graph::model)
        .def_ro("circles", &Graph::circles)
        .def_prop_ro("copies", &Graph::copies)
        .def_prop_ro("origin", [](const Graph& g) { return to_array(g.origin); })
        .def_prop_ro("link", [](const Graph& g) { return to_array(g.link); })
        .def_prop_ro("circle", [](const Graph& g) { return to_array(g.circle); })
        .def_prop_ro("spared", [](const Graph& g) { return to_array(g.spared); })
        .def_prop_ro("families",
                     [](const Graph& g) {
                         std::vector<std::tuple<int, int, int, int, int>> rows;
                         for (const auto& [begin, least, most] : g.families)
                             rows.emplace_back(begin[0], begin[1], begin[2], least, most);
                         return rows;
                     })
        .def_prop_ro("fixed",
                     [](const Graph& g) {
                         const auto& [halves, mixed] = g.fixed;
                         return std::make_tuple(halves, mixed[0][0], mixed[1][0], mixed[0][1],
                                                mixed[1][1]);
                     })
        .def("score", [](const Graph& g,
                         Input<int> fates) { return tally(g, checked_fates(g, fates)).distance(); })
        .def("lift", &lift_into, "part_fates"_a, "fates"_a.noconvert())
        .def("by_gene", &by_gene)
        .def("decompose", [](const Graph& g) {
            auto [fates, parts] = unlocked([&] { return decompose(g); });
            return nb::make_tuple(to_ints(fates), parts.constant, std::move(parts.components));
        });
}

void bind_search(nb::module_& module) {
    nb::class_<Stop>(module, "Stop")
        .def(nb::init<double, const Stop*>(), "seconds"_a, "parent"_a.none() = nb::none(),
             nb::keep_alive<1, 3>())
        .def("request", &Stop::request)
        .def_prop_ro("remaining", &Stop::remaining)
        .def_prop_ro("reached", &Stop::reached);

    nb::class_<Search>(module, "Search")
        .def(
            "__init__",
            [](Search* self, const Graph& graph, std::uint64_t seed, int relax_from,
               bool heuristics) {
                Settings settings;
                settings.seed = seed;
                settings.relax_from = relax_from;
                settings.heuristics = heuristics;
                new (self) Search(graph, settings);
            },
            "graph"_a, "seed"_a, "relax_from"_a = Settings{}.relax_from,
            "heuristics"_a = Settings{}.heuristics)
        .def_prop_ro("graph", &Search::graph)
        .def_prop_ro("lower", &Search::lower)
        .def_prop_ro("upper", &Search::upper)
        .def_prop_ro("solved", &Search::solved)
        .def("solution", [](const Search& s) { return to_ints(s.solution()); })
        .def("offer", [](Search& s, Input<int> fates) { s.offer(checked_fates(s.graph(), fates)); })
        .def("raise_lower", &Search::raise_lower)
        .def("anneal", &Search::anneal, Unlocked())
        .def("bound", &Search::bound, "stop"_a, "threads"_a, Unlocked())
        .def("walks", &walk_rows, "stop"_a, "limit"_a)
        .def("run", &Search::run, "stop"_a, "threads"_a, "nodes"_a, Unlocked());
}

void bind_collection(nb::module_& module) {
    nb::class_<FamilyNumbers>(module, "FamilyNumbers")
        .def(nb::init<>())
        .def("number",
             [](FamilyNumbers& table, const std::vector<nb::tuple>& chromosomes) {
                 return to_array(numbered(table, chromosomes));
             })
        .def("oriented", &oriented)
        .def("names", &FamilyNumbers::names);

    using Ranges = std::unordered_map<int, CopyBounds::Range>;
    using Pairs = nb::ndarray<const int, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;
    nb::class_<Collection>(module, "Collection")
        .def(
            "__init__",
            [](Collection* self, Model model, std::optional<std::tuple<Ranges, Ranges>> ranges) {
                std::optional<CopyBounds> bounds;
                if (ranges) bounds = CopyBounds{std::get<0>(*ranges), std::get<1>(*ranges)};
                new (self) Collection(model, std::move(bounds));
            },
            "model"_a, "bounds"_a.none())
        .def("add",
             [](Collection& c, Input<int> genes, Input<int> length, Input<std::uint8_t> circular,
                bool draft) {
                 c.add({to_vector(genes), to_vector(length), to_vector(circular), draft});
             })
        .def("graph", &Collection::graph, Unlocked())
        .def("core_distance", &Collection::core_distance, Unlocked())
        .def(
            "settle",
            [](Collection& c, Pairs pairs, const Stop& stop, std::uint64_t seed, double seconds,
               bool branch) {
                const auto [distances, declined] = unlocked([&] {
                    return settle(c, pairs.data(), pairs.shape(0), {seed, seconds, branch}, stop);
                });
                return nb::make_tuple(to_array(distances), declined);
            },
            "pairs"_a, "stop"_a, "seed"_a, "seconds"_a, "branch"_a);
}

using Numbers = nb::ndarray<const Pieces::Number, nb::c_contig, nb::device::cpu>;

// An array that owns the row, as a copy would cost more than most rows do.
nb::object to_row(Pieces::Row row, std::vector<std::size_t> shape = {}) {
    if (shape.empty()) shape = {row.size()};
    auto* kept = new Pieces::Row(std::move(row));
    nb::capsule owner(kept, [](void* own) noexcept { delete static_cast<Pieces::Row*>(own); });
    return nb::cast(
        nb::ndarray<nb::numpy, Pieces::Number>(kept->data(), shape.size(), shape.data(), owner));
}

// Of one extremity, or of each in an array of any shape.
template <Pieces::Number (Pieces::*look_up)(Pieces::Number) const>
nb::object of_each(const Pieces& pieces, nb::handle given) {
    if (!PySequence_Check(given.ptr()))
        return nb::int_((pieces.*look_up)(nb::cast<Pieces::Number>(given)));
    const Numbers ends = nb::cast<Numbers>(given);
    Pieces::Row found(ends.size());
    for (std::size_t k = 0; k < found.size(); ++k) found[k] = (pieces.*look_up)(ends.data()[k]);
    return to_row(std::move(found), {ends.shape_ptr(), ends.shape_ptr() + ends.ndim()});
}

Pieces::Chain joined(const nb::args& parts) {
    Pieces::Chain chain;
    for (nb::handle part : parts) {
        const auto& own = nb::cast<const Pieces::Chain&>(part);
        chain.insert(chain.end(), own.begin(), own.end());
    }
    return chain;
}

void bind_pieces(nb::module_& module) {
    using Number = Pieces::Number;
    nb::class_<Pieces::Chain>(module, "Chain").def("turned", &Pieces::Chain::turned);
    nb::class_<Pieces>(module, "Pieces")
        .def(nb::init<std::size_t>())
        .def_prop_ro("work", &Pieces::work)
        .def("key", &of_each<&Pieces::key>)
        .def("place", &of_each<&Pieces::place>)
        .def("part", [](Pieces& p, Number key, Number start,
                        Number end) { return to_row(p.part(key, start, end)); })
        .def("read", [](Pieces& p, nb::args parts) { return to_row(p.read(joined(parts))); })
        .def("chain_of",
             [](Pieces& p, Numbers row) {
                 return Pieces::Chain{p.piece_of({row.data(), row.data() + row.size()})};
             })
        .def("cut", &Pieces::cut)
        .def("put",
             [](Pieces& p, Number key, nb::args parts) { return p.put(key, joined(parts)); });
}

}  // namespace

NB_MODULE(_core, module) {
    nb::set_leak_warnings(false);  // the command line skips the last collection of garbage
    bind_graph(module);
    bind_search(module);
    bind_collection(module);
    bind_pieces(module);
    module.def("release_memory", &release_memory);
    module.def("count", [](Input<int> values, int value) {
        return std::count(values.data(), values.data() + values.size(), value);
    });
}
