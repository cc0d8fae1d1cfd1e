// Takes the searches for ancestors and for a median through the steps that Python takes, with
// threads that share one problem. The distance core, which shares no scoring with them, checks
// every solution.
// Usage: ancestry_test [CASES [FIRST_SEED]]
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <future>
#include <thread>

#include "ancestry/agenda.h"
#include "ancestry/descent.h"
#include "ancestry/recombine.h"
#include "ancestry/start.h"
#include "ancestry/tidy.h"
#include "distance/graph/score.h"
#include "median/adequate.h"
#include "median/exact.h"
#include "median/lin_kernighan.h"

using namespace dcjilp;
using namespace dcjilp::median;

namespace {

constexpr int THREADS = 3, NO_BOUND = -1;
const Stop never;
int seed = 0, failures = 0, solutions = 0, improved_trees = 0, improved_medians = 0, proofs = 0;
int chimeras_seen = 0, scraps_seen = 0;

#define CHECK(claim) \
    if (!(claim) && ++failures) std::printf("seed %d: %s\n", seed, #claim)

// Gene f + 1 is of family f, and is negative on the reverse strand.
using Genes = std::vector<int>;

Genes evolve(Genes genes, int events, bool equal_content, int families, Random& random) {
    for (; events > 0; --events) {
        const auto at = genes.begin() + random.below(int(genes.size()));
        const auto to = at + 1 + random.below(int(genes.end() - at));
        const int kind = equal_content ? 0 : random.below(5);
        if (kind < 2) {
            std::reverse(at, to), std::transform(at, to, at, std::negate<>());
        } else if (kind == 2) {
            const Genes copied(at, at + std::min<int>(to - at, 3));
            genes.insert(genes.begin() + random.below(int(genes.size())), copied.begin(),
                         copied.end());
        } else if (kind == 3) {
            genes.insert(at, 1 + random.below(families));
        } else if (genes.size() > 1) {
            genes.erase(at);
        }
    }
    return genes;
}

// The genes, cut into chromosomes at random.
Node leaf(const Genes& genes, int genes_per_cut, Random& random) {
    Node node;
    const int size = int(genes.size()), circular_in_4 = 2 * random.below(3);
    node.mates.assign(2 * size, TELOMERE);
    const auto entry = [&](int gene) { return 2 * gene + (genes[gene] < 0); };
    const auto join = [&](int left, int right) {
        node.mates[entry(left) ^ 1] = entry(right), node.mates[entry(right)] = entry(left) ^ 1;
    };
    for (int gene = 0, first = 0; gene < size; ++gene) {
        node.family.push_back(std::abs(genes[gene]) - 1);
        if (gene + 1 < size && random.below(genes_per_cut)) {
            join(gene, gene + 1);
            continue;
        }
        if (random.below(4) < circular_in_4) join(gene, first);
        first = gene + 1;
    }
    return node;
}

// By ancestor: the fewest and the most copies in any labelling with the fewest gains and losses.
std::vector<std::pair<int, int>> parsimonious(const std::vector<Node>& nodes, int ancestors,
                                              const std::vector<TreeBranch>& branches, int family) {
    std::vector<int> copies;
    for (const Node& node : nodes)
        copies.push_back(int(std::count(node.family.begin(), node.family.end(), family)));
    const int top = *std::max_element(copies.begin() + ancestors, copies.end());
    std::fill_n(copies.begin(), ancestors, 0);
    std::vector<std::pair<int, int>> range;
    for (int least = 1 << 30;;) {
        int cost = 0, at = 0;
        for (const TreeBranch& branch : branches)
            cost += std::abs(copies[branch.node[0]] - copies[branch.node[1]]);
        if (cost < least) least = cost, range.assign(ancestors, {top, 0});
        for (int k = 0; k < ancestors && cost == least; ++k)
            range[k] = {std::min(range[k].first, copies[k]), std::max(range[k].second, copies[k])};
        while (at < ancestors && copies[at] == top) copies[at++] = 0;
        if (at == ancestors) return range;
        ++copies[at];
    }
}

// The ancestors lie in a row, with three branches each.
Problem random_problem(int ancestors, Random& random, bool syntenic = false) {
    const bool equal_content = random.below(3) == 0;
    const int size = syntenic ? 30 + random.below(20) : 1 + random.below(16), families = size + 2;
    Genes genes;
    while (int(genes.size()) < size) genes.push_back(int(genes.size()) + 1);
    std::vector<Node> nodes(ancestors);
    std::vector<TreeBranch> branches;
    for (int at = 0; at < ancestors; ++at) {
        genes = evolve(genes, random.below(4), equal_content, families, random);
        if (at > 0) branches.push_back({{at - 1, at}});
        for (int leaves = 1 + (at == 0) + (at == ancestors - 1); leaves > 0; --leaves) {
            branches.push_back({{at, int(nodes.size())}});
            const Genes own = evolve(genes, random.below(7), equal_content, families, random);
            nodes.push_back(leaf(own, syntenic ? 16 : 8, random));
            nodes.back().draft = seed % 3 == 0 && random.below(2);
        }
    }
    Limits limits = std::array<Limits, 4>{{{}, {}, {random.below(2)}, {1, true}}}[seed % 4];
    if (syntenic) limits = {seed % 3, false, true};
    for (int family = 0; family < families; ++family) {
        const auto range = parsimonious(nodes, ancestors, branches, family);
        for (int at = 0; at < ancestors; ++at) {
            const auto [fewest, most] = range[at];
            nodes[at].family.insert(nodes[at].family.end(), most, family);
            nodes[at].fewest.insert(nodes[at].fewest.end(), most, fewest);
            nodes[at].typical = limits.one_circle ? ChromosomeCounts{0, 1}
                                                  : ChromosomeCounts{1 + random.below(2), 0};
        }
    }
    return Problem(static_cast<Model>(seed / 4 % 4), nodes, ancestors, branches, limits);
}

// An outgroup and two sisters below a duplication, of which the second is doubled again.
Problem random_polyploids(Random& random) {
    const int size = 1 + random.below(24), families = size + 2, times = 2 + random.below(2);
    Genes genes;
    while (int(genes.size()) < size) genes.push_back(int(genes.size()) + 1);
    std::vector<Node> nodes(3);
    for (int family = 0; family < families; ++family)
        for (int at = 0; at < 3; ++at) {
            const int most = at ? 2 * times : 2, fewest = family < size && at == 0;
            nodes[at].family.insert(nodes[at].family.end(), most, family);
            nodes[at].fewest.insert(nodes[at].fewest.end(), most, fewest);
        }
    for (int ploidy : {1, times, 2 * times}) {
        Genes own{1};
        for (int track = 0; track < ploidy; ++track)
            for (int gene : genes)
                if (random.below(4)) own.push_back(gene);
        nodes.push_back(leaf(evolve(own, random.below(7), false, families, random), 16, random));
        nodes.back().draft = random.below(6) == 0;
    }
    const Limits limits = std::array<Limits, 4>{{{}, {0}, {1, false, true}, {1, true}}}[seed % 4];
    return Problem(Model::matching, nodes, 3,
                   {{{0, 3}}, {{0, 1}, 0, times}, {{1, 4}, 0}, {{1, 2}, 0}, {{2, 5}, 0, 2}},
                   limits);
}

void check_branch(const Problem& problem, const Solution& solution, int number) {
    const Kinship& kin = problem.branches[number];
    if (kin.lossy) {  // no model of distances has those, so it is only scored afresh
        const Branch afresh = History(problem, solution).branch(number);
        CHECK(afresh.fates() == solution.fates[number]);
        CHECK(afresh.distance() == solution.distances[number]);
        return;
    }
    GeneOrders orders;
    std::vector<int> copies;  // by gene of the orders
    for (int side : {0, 1}) {
        const int at = kin.node[side];
        const Node& node = problem.nodes[at];
        for (const Row& row :
             read_rows(problem.is_ancestor(at) ? solution.mates[at] : node.mates)) {
            for (int entry : row.entries) {
                orders.family.push_back(node.family[entry >> 1]);
                orders.forward.push_back(!(entry & 1));
                copies.push_back(kin.offset[side] + (entry >> 1));
            }
            orders.length.push_back(int(row.entries.size()));
            orders.circular.push_back(row.circular);
        }
        if (side == 0) orders.first_genes = int(copies.size());
    }
    orders.drafts = {false, problem.nodes[kin.node[1]].draft};
    const Graph graph = build_graph(orders, problem.model);
    std::vector<int> place(kin.copies(), OPEN);
    for (int copy = 0; copy < graph.copies(); ++copy) place[copies[graph.origin[copy]]] = copy;
    Fates fates;
    for (int gene : graph.origin) {
        const int fate = solution.fates[number][copies[gene]];
        fates.push_back(fate < 0 ? fate : place[fate]);
    }
    const bool valid = obeys_model(graph, fates);
    CHECK(valid && tally(graph, fates).distance() == solution.distances[number]);
}

// What a DCJ is said to add, from the labels of the walks, is what it adds.
void check_rises(const Problem& problem, const Solution& start, Random& random) {
    History history(problem, start);
    for (int tries = 0; tries < 30; ++tries) {
        const int ancestor = random.below(problem.ancestors);
        const Mates& mates = history.mates(ancestor);
        if (mates.empty()) continue;
        const int u = random.below(int(mates.size())), w = random.below(int(mates.size()) + 1) - 1;
        if (w == u || w == mates[u] || mates[u] == ABSENT || (w >= 0 && mates[w] == ABSENT))
            continue;
        const Dcj dcj = history.joining(ancestor, u, w);
        const int said = history.rise(ancestor, dcj).score;
        int tangle = 0;
        for (const Arm& arm : problem.nodes[ancestor].arms)
            tangle += history.branch(arm.branch).rise(arm.side, dcj).tangle;
        history.apply(ancestor, dcj);
        const Cost rise = history.rescore();
        CHECK(rise.score == said && rise.tangle == tangle);
        history.reshape(), history.commit();
        CHECK(history.cost().tangle == History(problem, history.solution()).cost().tangle);
    }
}

// A place that keeps missing gets its share of the turns and no more, until it is woken.
void check_resting() {
    constexpr int PLACE = 5, PATIENCE = 3, TURNS = 1000 * Agenda::REST;
    Random random(0);
    Agenda agenda(Places::WORD, PATIENCE);
    for (int twice = 0; twice < 2; ++twice) {
        agenda.wake(PLACE);
        int awake = 0, rested = 0;
        for (int turn = 0; turn < TURNS; ++turn)
            Places::each(0, agenda.due(0, 1 << PLACE, random), [&](int place) {
                ++(agenda.rests(place) ? rested : awake), agenda.record(place, Outcome::miss);
            });
        CHECK(awake == PATIENCE + 1 && rested > 900 && rested < 1100);
    }
}

// The faults that are kept in step, through DCJs that are kept or undone, are those of a recount.
void check_faults(const Problem& problem, const Solution& start, Random& random) {
    History history(problem, start);
    for (int tries = 0; tries < 40; ++tries) {
        const int ancestor = random.below(problem.ancestors);
        const Mates& mates = history.mates(ancestor);
        if (mates.empty()) continue;
        const int u = random.below(int(mates.size()));
        const int w = random.below(4) ? random.below(int(mates.size())) : TELOMERE;
        if (w == u || w == mates[u] || mates[u] == ABSENT || (w >= 0 && mates[w] == ABSENT))
            continue;
        history.apply(ancestor, history.joining(ancestor, u, w));
        history.rescore(), history.reshape();
        random.below(3) ? history.commit() : history.undo();
        CHECK(history.cost().excess == History(problem, history.solution()).cost().excess);
        const Chromosomes chromosomes(mates);
        const Faults faults(*problem.synteny, problem.nodes[ancestor], mates, chromosomes);
        chimeras_seen += faults.chimeras(), scraps_seen += faults.count() - faults.chimeras();
    }
    const Solution forced = evaluate(problem, history.solution());
    CHECK(count_chimeras(problem, forced) == std::vector<int>(problem.ancestors, 0));
    CHECK(evaluate(problem, forced).mates == forced.mates);
}

Solution checked(const Problem& problem, Solution solution) {
    int score = 0;
    for (int number = 0; number < int(problem.branches.size()); ++number)
        check_branch(problem, solution, number), score += solution.distances[number];
    CHECK(score == solution.score);
    for (const Mates& mates : solution.mates)
        CHECK(problem.limits.excess(Chromosomes(mates).shape()) == 0);
    if (problem.synteny) CHECK(evaluate(problem, solution).mates == solution.mates);
    ++solutions;
    return solution;
}

// Runs `task(thread, random)` on each thread, and `meanwhile` on this one.
template <typename Task>
std::vector<Solution> side_by_side(Task task, const std::function<void()>& meanwhile = [] {}) {
    std::vector<std::future<Solution>> running;
    for (int thread = 0; thread < THREADS; ++thread)
        running.push_back(std::async(std::launch::async, [&task, thread] {
            Random random(seed * THREADS + thread);
            return task(thread, random);
        }));
    meanwhile();
    std::vector<Solution> found;
    for (auto& one : running) found.push_back(one.get());
    return found;
}

Solution absorb(const Problem& problem, Solution best, const std::vector<Solution>& runs) {
    for (const Solution& run : runs) {
        const int before = best.score;
        best = checked(problem, recombine(problem, best, checked(problem, run), false, never));
        CHECK(best.score <= before);
    }
    return best;
}

void check_tidying(const Problem& problem, const Solution& best, Random& random) {
    const bool large = problem.synteny || problem.duplicated;
    const Stop stop(large ? 0.2 : Stop::forever, &never);
    CHECK(checked(problem, tidy(problem, best, random, stop)).score <= best.score);
}

void check_ancestors(const Problem& problem, Random& random) {
    const Solution start = checked(problem, supported_start(problem, random, never));
    if (problem.duplicated) {
        Solution again = start;
        descend(problem, again, random);
        checked(problem, evaluate(problem, again));
    } else {
        check_rises(problem, start, random);
    }
    if (problem.synteny) check_faults(problem, start, random);
    const auto run = [&](int, Random& own) {
        const Solution first = supported_start(problem, own, never);
        const Cooling cooling{30, 0.26, 0.12, 0.2, 0, seed % 3 > 0, 0.2 * (seed % 3 > 1)};
        return anneal(problem, first, {}, cooling, NO_BOUND, own, never);
    };
    const std::vector<Solution> runs = side_by_side(run);
    Random again(seed * THREADS);
    CHECK(run(0, again).mates == runs[0].mates);  // the other threads made no difference

    Solution best = absorb(problem, start, runs);
    improved_trees += best.score < start.score;
    const auto polish = [&](int, Random& own) {
        return anneal(problem, best, {}, {10, 0.2, 0.05, 0.3, 0.04}, NO_BOUND, own, never);
    };
    best = absorb(problem, best, side_by_side(polish));
    if (seed % 5 == 0) check_tidying(problem, best, random);  // its runs are long
    const auto tie = [&](int thread, Random&) {
        return recombine(problem, best, runs[thread], true, never);
    };
    for (const Solution& equal : side_by_side(tie))
        CHECK(History(problem, equal).cost().score == equal.score);
}

// As after Ctrl-C: runs that would never end are stopped from outside, and still give solutions.
void check_interrupt(const Problem& problem) {
    Stop stop;
    const auto run = [&](int, Random& random) {
        const Stop own(Stop::forever, &stop);
        const Solution start = supported_start(problem, random, own);
        return anneal(problem, start, {}, {BY_THE_CLOCK, 0.26, 0.12}, NO_BOUND, random, own);
    };
    const auto interrupt = [&] {
        std::this_thread::sleep_for(std::chrono::microseconds(seed % 3 * 1000));
        stop.request();
    };
    for (const Solution& found : side_by_side(run, interrupt)) checked(problem, found);
}

// The branch and bound pauses and resumes, while this thread reads its bound.
void check_proof(const Problem& problem, const Solution& best) {
    Exact exact(problem);
    auto proof = std::async(std::launch::async, [&] {
        std::optional<Mates> found;
        while (!found && exact.lower() <= best.score) found = exact.run(best.score + 1, 100, never);
        return found;
    });
    do {
        CHECK(exact.lower() <= best.score);
    } while (proof.wait_for(std::chrono::microseconds(100)) != std::future_status::ready);
    const std::optional<Mates> found = proof.get();
    CHECK(found.has_value());
    if (!found) return;
    Solution optimum = best;
    optimum.mates[MEDIAN] = *found;
    const int score = checked(problem, evaluate(problem, optimum)).score;
    CHECK(problem.limits.any() ? score >= exact.lower() : score == exact.lower());
    ++proofs;
}

void check_median(const Problem& problem, Random& random) {
    Multigraph graph = regular_graph(problem);
    shrink(graph);
    const std::vector<Edge> fixed = graph.joined();
    Solution start = checked(problem, supported_start(problem, random, never));
    const Multigraph paired = paired_graph(problem, start);
    for (const std::vector<int>& link : paired.links())
        for (int e = 0; e < int(link.size()); ++e) CHECK(link[e] < 0 || link[link[e]] == e);

    Mates& mates = start.mates[MEDIAN];
    std::fill(mates.begin(), mates.end(), TELOMERE);
    for (const auto& [u, v] : fixed)
        if (mates[u] = v; v >= 0) mates[v] = u;
    start = checked(problem, evaluate(problem, start));

    // One thread descends from the start itself, and the others after annealing.
    const auto restart = [&](int thread, Random& own) {
        const std::vector<Edge> kept = thread % 2 ? std::vector<Edge>{} : fixed;
        const Solution from =
            thread ? anneal(problem, start, kept, {30, 0.26, 0.12}, NO_BOUND, own, never) : start;
        Star star(problem, from, kept);
        descend(star, {1 + thread % 2, 3, seed % 3}, 30'000, NO_BOUND, own, never);
        return star.history.solution();
    };
    const Solution best = absorb(problem, start, side_by_side(restart));
    improved_medians += best.score < start.score;
    if (seed % 5 == 0) check_tidying(problem, best, random);
    if (plain(problem)) check_proof(problem, best);
}

}  // namespace

int main(int argc, char** argv) {
    const int cases = argc > 1 ? std::atoi(argv[1]) : 100,
              first = argc > 2 ? std::atoi(argv[2]) : 0;
    check_resting();
    for (seed = first; seed < first + cases; ++seed) {
        Random random(seed);
        const Problem tree = random_problem(1 + random.below(4), random);
        check_ancestors(tree, random);
        check_interrupt(tree);
        check_median(random_problem(1, random), random);
        Random own(seed);
        check_ancestors(random_polyploids(own), own);
        // Few problems allow a chimera at all, and this check is quick.
        for (int left = 5; left > 0; --left) {
            const Problem problem = random_problem(2, own, true);
            if (problem.synteny) check_faults(problem, supported_start(problem, own, never), own);
        }
        if (seed % 4 != 2) continue;  // once for each model, as chimeras need larger genomes
        const Problem syntenic = random_problem(1 + seed / 4 % 2, random, true);
        check_ancestors(syntenic, random);
        check_interrupt(syntenic);
        if (syntenic.ancestors == 1 && !plain(syntenic)) check_median(syntenic, random);
    }
    std::printf("%d chimeras and %d scraps seen\n", chimeras_seen, scraps_seen);
    std::printf("%d solutions, %d trees and %d medians improved, %d proofs, %d failures\n",
                solutions, improved_trees, improved_medians, proofs, failures);
    return failures > 0 || improved_trees == 0 || improved_medians == 0 || proofs == 0 ||
           chimeras_seen == 0 || scraps_seen == 0;
}
