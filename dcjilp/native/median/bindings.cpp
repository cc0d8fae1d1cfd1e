// The median's own steps as Python sees them. They extend the problem of ancestors, so the module
// that holds both is put together here.
#include "ancestry/bindings.h"
#include "phylogeny/bindings.h"

#include "median/adequate.h"
#include "median/exact.h"
#include "median/lin_kernighan.h"

using namespace dcjilp;
using namespace dcjilp::median;

namespace {

using Edges = std::vector<Edge>;

Multigraph::Links open_links(const Problem& problem, const Solution& solution, const Edges& fixed) {
    Multigraph graph = paired_graph(problem, solution);
    for (const auto& [u, v] : fixed) graph.join(u, v);
    Multigraph::Links links = graph.links();
    for (std::vector<int>& link : links)
        for (int e = 0; e < static_cast<int>(link.size()); ++e)
            link[e] = graph.open(e) ? std::max(link[e], TELOMERE) : TELOMERE;
    return links;
}

void bind_star(nb::class_<Problem> problem_class) {
    problem_class.def_prop_ro("plain", &plain)
        .def("adequate",
             [](const Problem& problem) {
                 Multigraph graph = regular_graph(problem);
                 shrink(graph);
                 return graph.joined();
             })
        .def("open_links", &open_links)
        .def(
            "descend",
            [](const Problem& problem, const Solution& start, const Edges& fixed,
               std::array<int, 3> levels, std::int64_t work, int bound, std::uint64_t seed,
               const Stop& stop) {
                require_star(problem);
                Star star(problem, start, fixed);
                Random random(seed);
                const auto [l1, l2, delta] = levels;
                descend(star, {l1, l2, delta}, work, bound, random, stop);
                return star.history.solution();
            },
            Unlocked());
}

}  // namespace

NB_MODULE(_ancestry, module) {
    nb::set_leak_warnings(false);          // the command line does not collect garbage at exit
    nb::module_::import_("dcjilp._core");  // it registers Model and Stop
    bind_star(bind_ancestors(module));
    dcjilp::phylogeny::bind_regrafting(module);
    nb::class_<Exact>(module, "Exact")
        .def(nb::init<const Problem&>())
        .def_prop_ro("lower", &Exact::lower)
        .def("run", &Exact::run, Unlocked());
}
