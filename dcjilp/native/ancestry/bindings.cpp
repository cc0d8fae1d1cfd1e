#include "ancestry/bindings.h"

#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>

#include "ancestry/anneal.h"
#include "ancestry/descent.h"
#include "ancestry/history.h"
#include "ancestry/linked.h"
#include "ancestry/recombine.h"
#include "ancestry/start.h"
#include "ancestry/tidy.h"

namespace dcjilp::ancestry {
namespace {

using Column = nb::ndarray<const int, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

std::vector<int> from_numpy(const Column& column) {
    return {column.data(), column.data() + column.size()};
}

nb::object to_numpy(const std::vector<int>& values) {
    return nb::cast(nb::ndarray<nb::numpy, const int, nb::ndim<1>>(values.data(), {values.size()}),
                    nb::rv_policy::copy);
}

Mates checked_mates(const Column& column, int extremities) {
    const Mates mates = from_numpy(column);
    bool valid = static_cast<int>(mates.size()) == extremities;
    for (int e = 0; valid && e < extremities; ++e) {
        const int mate = mates[e];
        valid = mate == TELOMERE || (mate == ABSENT && mates[e ^ 1] == ABSENT) ||
                (mate >= 0 && mate < extremities && mate != e && mates[mate] == e);
    }
    if (!valid) throw nb::value_error("the mates do not fit the genes");
    return mates;
}

Solution evaluate_columns(const Problem& problem, const std::vector<Column>& mates,
                          const std::vector<Column>& fates) {
    Solution given;
    for (int node = 0; node < problem.ancestors; ++node)
        given.mates.push_back(checked_mates(mates.at(node), problem.nodes[node].extremities()));
    for (std::size_t branch = 0; branch < problem.branches.size(); ++branch) {
        given.fates.push_back(from_numpy(fates.at(branch)));
        if (static_cast<int>(given.fates.back().size()) > problem.branches[branch].copies())
            throw nb::value_error("the fates do not fit the genes");
    }
    return evaluate(problem, std::move(given));
}

nb::list list_rows(const Solution& solution, int ancestor, const Column& forward) {
    nb::list found;
    const std::vector<std::uint8_t> strands(forward.data(), forward.data() + forward.size());
    for (const Row& row : read_rows(solution.mates.at(ancestor), strands))
        found.append(nb::make_tuple(row.entries, row.circular));
    return found;
}

int misfit(const Problem& problem, const Solution& solution) {
    int total = 0;
    for (int node = 0; node < problem.ancestors; ++node)
        total += Chromosomes(solution.mates.at(node)).shape().distance(problem.nodes[node].typical);
    return total;
}

void bind_data(nb::module_& module) {
    nb::class_<Node>(module, "Node")
        .def_static("leaf",
                    [](const Column& family, const Column& mates, bool draft) {
                        const int extremities = 2 * static_cast<int>(family.size());
                        const Mates checked = checked_mates(mates, extremities);
                        return Node{from_numpy(family), checked, {}, {}, {}, draft};
                    })
        .def_static(
            "ancestor", [](const Column& family, const Column& fewest, int linear, int circular) {
                return Node{from_numpy(family), {}, from_numpy(fewest), {linear, circular}, {}};
            });

    nb::class_<TreeBranch>(module, "TreeBranch")
        .def(nb::init<std::array<int, 2>, std::optional<int>, int>(), nb::arg(),
             nb::arg() = nb::none(), nb::arg() = 1)
        .def_prop_ro("nodes",
                     [](const TreeBranch& self) { return std::pair(self.node[0], self.node[1]); })
        .def_ro("older", &TreeBranch::older)
        .def_ro("multiplicity", &TreeBranch::multiplicity)
        .def("between", &TreeBranch::between);

    nb::class_<Cooling>(module, "Cooling")
        .def(
            "__init__",
            [](Cooling* self, std::optional<int> sweeps, double hot, double cold, double misfit,
               double breaks, bool likelihood, double habit) {
                new (self) Cooling{
                    sweeps.value_or(BY_THE_CLOCK), hot, cold, misfit, breaks, likelihood, habit};
            },
            nb::arg().none(), nb::arg(), nb::arg(), nb::arg("misfit") = 0.0,
            nb::arg("breaks") = 0.0, nb::arg("likelihood") = false, nb::arg("habit") = 0.0);

    nb::class_<Solution>(module, "Solution")
        .def("mates", [](const Solution& self, int node) { return to_numpy(self.mates.at(node)); })
        .def("fates",
             [](const Solution& self, int branch) { return to_numpy(self.fates.at(branch)); })
        .def("rows", &list_rows)
        .def_ro("distances", &Solution::distances)
        .def_ro("breaks", &Solution::breaks)
        .def_ro("sweeps", &Solution::sweeps)
        .def_ro("score", &Solution::score);
}

void bind_tree(nb::class_<Problem>& problem_class) {
    problem_class
        .def("__init__",
             [](Problem* self, Model model, std::vector<Node> nodes, int ancestors,
                const std::vector<TreeBranch>& branches, int circles, bool one_circle,
                bool syntenic) {
                 new (self) Problem(model, std::move(nodes), ancestors, branches,
                                    {circles, one_circle, syntenic});
             })
        .def("evaluate", &evaluate_columns)
        .def("misfit", &misfit)
        .def("chimeras", &count_chimeras)
        .def_prop_ro("syntenic", [](const Problem& problem) { return bool(problem.synteny); })
        .def("keeps_rule",
             [](const Problem& problem, int ancestor, const Column& column) {
                 const Node& node = problem.nodes.at(ancestor);
                 const Mates given = checked_mates(column, node.extremities());
                 Mates mended = given;
                 if (problem.synteny) force_syntenic(*problem.synteny, node, mended);
                 return mended == given;
             })
        .def("with_rule_of",
             [](Problem copy, const Problem& other) {
                 copy.limits.syntenic = other.limits.syntenic, copy.synteny = other.synteny;
                 return copy;
             })
        .def("with_groups",
             [](Problem copy, const std::map<int, Column>& groups) {
                 for (const auto& [ancestor, column] : groups) {
                     const std::vector<int> by_family = from_numpy(column);
                     Node& node = copy.nodes.at(ancestor);
                     node.group.clear();
                     for (int family : node.family) node.group.push_back(by_family.at(family));
                     if (!count_groups(node)) node.group.clear();
                 }
                 return copy;
             })
        .def("with_typical",
             [](Problem copy, int linear) {
                 for (Node& node : copy.nodes) node.typical.linear = linear;
                 return copy;
             })
        .def("with_chimeras",
             [](Problem copy) {
                 copy.limits.syntenic = false, copy.synteny = nullptr;
                 return copy;
             })
        .def(
            "start",
            [](const Problem& problem, std::uint64_t seed, const Stop& stop, bool fullest) {
                Random random(seed);
                return supported_start(problem, random, stop, fullest);
            },
            nb::arg(), nb::arg(), nb::arg("fullest") = false, Unlocked())
        .def(
            "anneal",
            [](const Problem& problem, const Solution& start, const std::vector<Edge>& fixed,
               const Cooling& cooling, int bound, std::uint64_t seed, const Stop& stop) {
                Random random(seed);
                return anneal(problem, start, fixed, cooling, bound, random, stop);
            },
            Unlocked())
        .def(
            "restart_below",
            [](const Problem& problem, Solution start, std::uint64_t seed) {
                Random random(seed);
                descend(problem, start, random);
                return evaluate(problem, std::move(start));
            },
            Unlocked())
        .def("recombine", &recombine, Unlocked())
        .def(
            "tidy",
            [](const Problem& problem, const Solution& start, std::uint64_t seed,
               const Stop& stop) {
                Random random(seed);
                return tidy(problem, start, random, stop);
            },
            Unlocked());
}

}  // namespace

nb::class_<Problem> bind_ancestors(nb::module_& module) {
    bind_data(module);
    nb::class_<Problem> problem_class(module, "Problem");
    bind_tree(problem_class);
    return problem_class;
}

}  // namespace dcjilp::ancestry
