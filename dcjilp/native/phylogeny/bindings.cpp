#include "phylogeny/bindings.h"

#include "ancestry/chromosomes.h"
#include "phylogeny/regrafting.h"

namespace dcjilp::phylogeny {
namespace {

std::vector<Edge> list_branches(const Phylogeny& tree) {
    std::vector<Edge> found;
    for (int node = 0; node < static_cast<int>(tree.forks.size()); ++node)
        for (const Phylogeny::Link& link : tree.forks[node].links)
            if (link.node > node) found.emplace_back(node, link.node);
    return found;
}

nb::list list_rows(const Regrafting& self, const Phylogeny& tree, int node) {
    nb::list found;
    for (Row& row : read_rows(tree.forks.at(node).order.mates)) {
        for (int& entry : row.entries) entry = 2 * self.orders().family(entry >> 1) + (entry & 1);
        found.append(nb::make_tuple(row.entries, row.circular));
    }
    return found;
}

}  // namespace

void bind_regrafting(nb::module_& module) {
    nb::class_<Phylogeny>(module, "Phylogeny")
        .def_prop_ro("branches", &list_branches)
        .def_prop_ro("splits", &Phylogeny::splits)
        .def_ro("score", &Phylogeny::score);

    nb::class_<Regrafting>(module, "Regrafting")
        .def(nb::init<const Problem&>())
        .def(
            "grow",
            [](const Regrafting& self, int sweeps, std::uint64_t seed, const Stop& stop) {
                Random random(seed);
                return self.grow(sweeps, random, stop);
            },
            Unlocked())
        .def("cross",
             [](const Regrafting& self, const Phylogeny& one, const Phylogeny& other,
                std::uint64_t seed) {
                 Random random(seed);
                 return self.cross(one, other, random);
             })
        .def("completed", &Regrafting::completed)
        .def("rows", &list_rows);
}

}  // namespace dcjilp::phylogeny
