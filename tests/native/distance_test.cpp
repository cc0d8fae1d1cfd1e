// Checks each rule and bound of the distance core against exhaustive enumeration.
// Usage: distance_test [CASES [FIRST_SEED]]
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <set>
#include <thread>

#include "distance/bounds/counting.h"
#include "distance/graph/reduce.h"
#include "distance/graph/score.h"
#include "distance/graph/split.h"
#include "distance/search/batch.h"
#include "distance/search/search.h"
#include "distance/solutions/anneal.h"

using namespace dcjilp;

namespace {

const Stop never;
int seed = 0, model = 0, drafts = 0, failures = 0, cut_rounds = 0, tilted_rounds = 0;
int pick_programs = 0, tight_programs = 0, symmetric_copies = 0;

#define CHECK(claim)            \
    if (!(claim) && ++failures) \
    std::printf("seed %d, model %d, drafts %d: %s\n", seed, model, drafts, #claim)

// Either unrelated genomes, or the second is the first after some inversions, tandem copies and
// losses. Related genomes have the long links and rings that contraction makes of real ones.
GeneOrders random_genomes(Random& random) {
    const int families = 2 + random.below(8), circular_in_4 = 2 * random.below(3);
    const bool related = random.below(3) > 0;
    const auto sign = [&] { return random.below(3) ? 1 : -1; };
    const auto fresh = [&] {
        std::vector<int> genes(3 + random.below(7));
        for (int& gene : genes) gene = sign() * (1 + random.below(families));
        return genes;
    };
    const std::vector<int> ancestor = fresh();
    GeneOrders orders;
    for (int side : {0, 1}) {
        std::vector<int> genes = related ? ancestor : fresh();
        for (int events = random.below(5); events > 0; --events) {
            const auto at = genes.begin() + random.below(int(genes.size()));
            const auto to = at + 1 + random.below(int(genes.end() - at));
            const int kind = random.below(5), any = genes[random.below(int(genes.size()))];
            if (kind == 0) std::reverse(at, to), std::transform(at, to, at, std::negate<>());
            else if (kind == 1) genes.insert(at, int(*at));
            else if (kind == 2) genes.insert(at, any);
            else if (kind == 3) genes.insert(at, families + 1 + side);
            else if (genes.size() > 1) genes.erase(at);
        }
        for (int gene : genes)
            orders.family.push_back(std::abs(gene)), orders.forward.push_back(gene > 0);
        for (int left = int(genes.size()); left > 0; left -= orders.length.back()) {
            orders.length.push_back(random.below(2) ? left : 1 + random.below(left));
            orders.circular.push_back(random.below(4) < circular_in_4);
        }
        if (side == 0) orders.first_genes = int(genes.size());
    }
    return orders;
}

PairBounds random_bounds(const GeneOrders& genomes, Random& random) {
    PairBounds bounds;
    const int last = *std::max_element(genomes.family.begin(), genomes.family.end());
    for (int family = 0; family <= last; ++family) {
        bounds.least.push_back(random.below(3));
        bounds.most.push_back(bounds.least.back() + random.below(3));
    }
    return bounds;
}

// Every choice that the model allows, or nothing if there are too many.
std::vector<Fates> all_solutions(const Graph& graph) {
    constexpr std::size_t most = 2000;
    std::vector<Fates> found;
    Fates fates(graph.copies(), OPEN);
    const std::function<void(int, int)> decide = [&](int copy, int chosen) {
        if (found.size() > most) return;
        if (copy > 0 && (copy == graph.copies() || graph.family[copy] != graph.family[copy - 1])) {
            if (chosen < graph.family_of(copy - 1).least) return;
            chosen = 0;
        }
        if (copy == graph.copies()) return found.push_back(fates);
        if (fates[copy] != OPEN) return decide(copy + 1, chosen);
        const Family& family = graph.family_of(copy);
        const auto attempt = [&](int fate, int counts) {
            if (chosen + counts > family.most) return;
            assign(fates, copy, fate);
            decide(copy + 1, chosen + counts);
            fates[copy] = fates[fate >= 0 ? fate : copy] = OPEN;
        };
        attempt(graph.leftover(), 0);
        if (graph.may_keep(copy)) attempt(UNMATCHED, 1);
        for (int other = family.begin[1]; !graph.side[copy] && other < family.begin[2]; ++other)
            if (fates[other] == OPEN) attempt(other, 1);
    };
    decide(0, 0);
    return found.size() > most ? std::vector<Fates>{} : found;
}

int least_total(const Graph& graph, const std::vector<Fates>& solutions) {
    int least = 1 << 30;
    for (const Fates& fates : solutions) least = std::min(least, tally(graph, fates).total());
    return least;
}

int least_distance(const Graph& graph, const std::vector<Fates>& solutions) {
    return Tally{least_total(graph, solutions)}.distance();
}

// At the root, and after each further choice, as happens down the tree.
void check_reduction(const Graph& graph, std::vector<Fates> solutions, Random& random) {
    for (Fates chosen(graph.copies(), OPEN); solutions.size() > 1;) {
        Fates fates = chosen;
        const Graph open = reduce(graph, fates).value();
        auto [sum, parts] = split(open);
        for (const Graph& part : parts) {
            const int least = least_distance(part, all_solutions(part));
            CHECK(counting_bound(part) <= least);
            sum += least;
        }
        CHECK(sum == least_distance(graph, solutions));
        CHECK(counting_bound(open) <= sum);

        const int copy = random.below(graph.copies());
        assign(chosen, copy, solutions[random.below(int(solutions.size()))][copy]);
        const auto differs = [&](const Fates& solution) { return solution[copy] != chosen[copy]; };
        solutions.erase(std::remove_if(solutions.begin(), solutions.end(), differs),
                        solutions.end());
    }
}

void check_listed(const Graph& graph, const std::optional<std::vector<Walk>>& walks,
                  const std::vector<Fates>& solutions, double cutoff) {
    if (!walks) return;
    const Rewards rewards(graph);
    std::set<std::uint64_t> listed;
    for (const Walk& walk : *walks) listed.insert(walk.hash(graph));
    for (const Fates& fates : solutions)
        if (tally(graph, fates).total() <= cutoff)
            for (const Walk& walk : walks_of(graph, fates))
                if (rewards.counts(walk.ends[0], walk.ends[1]))
                    CHECK(listed.count(walk.hash(graph)));
}

// So that small families are also balanced, or left out of the table, as large ones are.
tuning::Tables random_tables(Random& random) {
    tuning::Tables tables;
    if (random.below(3) == 0) tables.most_pairs = random.below(12);
    if (random.below(3) > 0) tables.balanced_from = 1;
    return tables;
}

// At any prices, converged or not, and under random fates and bans.
void check_relaxation(const Graph& graph, std::vector<Fates> solutions, Random& random) {
    const Fates kept = solutions[random.below(int(solutions.size()))];
    Restriction restriction{Fates(graph.copies(), OPEN), {}};
    for (int tries = random.below(3); tries > 0; --tries) {
        const int copy = random.below(graph.copies());
        assign(restriction.fates, copy, kept[copy]);
    }
    for (int tries = random.below(6); tries > 0; --tries) {
        const int copy = random.below(graph.copies());
        const int fate = solutions[random.below(int(solutions.size()))][copy];
        const bool open =
            restriction.fates[copy] == OPEN && (fate < 0 || restriction.fates[fate] == OPEN);
        if (fate != kept[copy] && open) restriction.banned.push_back({copy, fate});
    }
    const auto makes = [](const Fates& fates, const std::vector<Choice>& choices) {
        return std::any_of(choices.begin(), choices.end(),
                           [&](Choice c) { return fates[c.copy] == c.fate; });
    };
    const auto ruled_out = [&](const Fates& fates) {
        for (int copy = 0; copy < graph.copies(); ++copy)
            if (restriction.fates[copy] != OPEN && restriction.fates[copy] != fates[copy])
                return true;
        return makes(fates, restriction.banned);
    };
    solutions.erase(std::remove_if(solutions.begin(), solutions.end(), ruled_out), solutions.end());
    std::vector<int> totals;
    for (const Fates& fates : solutions) totals.push_back(tally(graph, fates).total());
    const int least = *std::min_element(totals.begin(), totals.end());

    const double cutoff = least + random.below(3) + 1e-4;
    Packing empty;
    empty.tables = random_tables(random);
    Relaxation relaxation(graph, restriction, empty);
    Team team(1 + random.below(2));  // its other thread never comes
    const int first_cuts = random.below(8);
    for (int round = 0; round < 14; ++round) {
        relaxation.round({1 << std::min(round, 8), 1e-3, random.below(3) ? 1000 : random.below(6)},
                         team, never);
        CHECK(relaxation.bound() <= least + 1e-6);
        const std::vector<Choice> costly = relaxation.too_costly(cutoff);
        for (std::size_t k = 0; k < solutions.size(); ++k)
            if (totals[k] <= cutoff) CHECK(!makes(solutions[k], costly));
        if (first_cuts <= round && round < 13) cut_rounds += relaxation.add_cuts();
        const auto& tilts = relaxation.packing().tilts;
        tilted_rounds +=
            std::any_of(tilts.begin(), tilts.end(), [](float tilt) { return tilt != 0; });
    }
    check_listed(graph, relaxation.walks_within(cutoff, 20'000, never), solutions, cutoff);
}

std::vector<Fates> where_vanishing(std::vector<Fates> solutions, const std::vector<int>& copies) {
    const auto keeps_one = [&](const Fates& fates) {
        return std::any_of(copies.begin(), copies.end(),
                           [&](int c) { return fates[c] != VANISHED; });
    };
    solutions.erase(std::remove_if(solutions.begin(), solutions.end(), keeps_one), solutions.end());
    return solutions;
}

// One of the two children has an optimum, though the second loses a whole orbit.
void check_keeping(const Graph& graph, const std::vector<Fates>& solutions) {
    Fates fates(graph.copies(), OPEN);
    const Graph open = reduce(graph, fates).value();
    for (int copy = 0; copy < open.copies(); ++copy) {
        const auto [kept, lost] = keep_or_lose(open, copy);
        symmetric_copies += lost.size() > 1;
        CHECK(std::min(least_total(graph, where_vanishing(solutions, kept)),
                       least_total(graph, where_vanishing(solutions, lost))) ==
              least_total(graph, solutions));
    }
}

// Random genomes seldom have an orbit. Here two copies are each a chromosome of their own.
void check_lone_copies() {
    GeneOrders orders;
    orders.family = {0, 0, 0, 1, 1, 0}, orders.first_genes = 4, orders.length = {1, 1, 2, 2};
    orders.forward.assign(6, true), orders.circular.assign(4, false);
    const Graph graph = build_graph(orders, Model::exemplar);
    check_keeping(graph, all_solutions(graph));
}

// At any prices, converged or not, as ever more copies vanish.
void check_picks(const Graph& graph, std::vector<Fates> solutions, Random& random) {
    PickSpace space(graph);
    PickProgram program(space, {});
    Fates fates(graph.copies(), OPEN);
    for (int level = 0; level < 3; ++level) {
        const int least = least_total(graph, solutions);
        double bound = 0;
        for (int round = 0; round < 8; ++round) {
            const bool rough = round < 4;
            program.solve(rough ? 1 + random.below(8) : 40, rough ? 0.1f + random.below(4) : 0.5f);
            bound =
                program.price(rough * 0.1 * random.below(3), rough ? random.below(12) : 1000, never)
                    .value();
            CHECK(bound <= least + 1e-6);
        }
        ++pick_programs, tight_programs += bound > least - 1;

        const int copy = random.below(graph.copies());
        if (where_vanishing(solutions, {copy}).empty()) continue;
        solutions = where_vanishing(solutions, {copy});
        fates[copy] = VANISHED;
        program.restrict(fates);
    }
}

// Many families with two or three copies, in an order that leaves the relaxation a gap.
GeneOrders shuffled_genomes(Random& random) {
    constexpr int repeated = 9, single = 3;
    std::vector<int> genes[2];
    for (int family = 0; family < repeated + single; ++family) {
        const int side = random.below(2);
        genes[side].insert(genes[side].end(), 1 + (family < repeated) + (family == 0), family);
        if (random.below(6)) genes[1 - side].push_back(family);
    }
    GeneOrders orders;
    orders.first_genes = int(genes[0].size());
    for (std::vector<int>& own : genes) {
        orders.length.push_back(int(own.size())), orders.circular.push_back(false);
        for (; !own.empty(); own.pop_back()) {
            std::swap(own.back(), own[random.below(int(own.size()))]);
            orders.family.push_back(own.back()), orders.forward.push_back(random.below(2));
        }
    }
    return orders;
}

// A new program gets from the pool what another has found, and a probe foresees each child.
void check_pool_and_probes() {
    constexpr int passes = 400;
    constexpr double close = 0.05;
    Random random(1);
    const Graph graph = build_graph(shuffled_genomes(random), Model::exemplar);
    PickSpace space(graph);
    PickProgram program(space, {}), other(space, {});
    for (int round = 0; round < 12; ++round) program.solve(40, 1), program.price(0, 1000, never);
    const double estimate = program.solve(passes, 1);
    CHECK(other.solve(passes, 1) > estimate + 1);
    program.remember();
    other.recall(100, 1000);
    CHECK(std::abs(other.solve(passes, 1) - estimate) < close);

    std::vector<std::vector<int>> children;
    for (int copy = 0; copy < graph.copies(); ++copy)
        if (graph.may_leave(copy)) children.push_back({copy});
    const std::vector<double> probed = program.probe(children, passes);
    CHECK(*std::max_element(probed.begin(), probed.end()) > estimate + 1);
    for (std::size_t k = 0; k < children.size(); ++k) {
        Fates fates(graph.copies(), OPEN);
        fates[children[k][0]] = VANISHED;
        PickProgram child = program;
        child.restrict(fates);
        CHECK(std::abs(child.solve(passes, 1) - probed[k]) < close);
    }
}

// Without heuristics the search must reach the optimum by itself, so no wrong prune goes unseen.
void check_search(const Graph& graph, const std::vector<Fates>& solutions, Random& random) {
    const int optimum = least_distance(graph, solutions);
    Settings settings;
    settings.seed = random.next();
    settings.relax_from = random.below(4) ? 0 : 1000;
    settings.threads_from = 0;
    settings.heuristics = random.below(8) == 0;
    settings.tables = random_tables(random);
    if (random.below(2)) settings.memory = 0;
    Search search(graph, settings);
    while (!search.solved()) {
        search.run(never, 1 + random.below(3), 1 + random.below(20));
        CHECK(search.lower() <= optimum);
    }
    CHECK(search.upper() == optimum);
    check_listed(graph, search.walks(never, 20'000), solutions, 2 * optimum);
    CHECK(obeys_model(graph, search.solution()));
}

void check_annealing(const Graph& graph, Random& random) {
    const Fates start = complete(graph, {});
    const Guide guide(graph);
    CHECK(obeys_model(graph, start));
    for (const Cooling& cooling : {Cooling{200, 1, 0.3}, Cooling{20, 1, 0.3, true}}) {
        Annealer annealer(graph, guide, start, cooling, random.next());
        while (!annealer.finished()) annealer.run(1000, -1000);
        CHECK(obeys_model(graph, annealer.best()));
        CHECK(tally(graph, annealer.best()).distance() == annealer.best_distance());
    }
}

// An index that has followed the changes judges as a new one does, and sees each pair's own walks.
void check_index(const Graph& graph, Random& random) {
    Pairing pairing(graph, complete(graph, {}));
    WalkIndex index(graph, pairing.fates());
    std::vector<int> changed;
    for (int move = 0; move < 10 && graph.copies() > 0; ++move) {
        const int copy = random.below(graph.copies()), other = 1 - graph.side[copy];
        const Family& family = graph.family_of(copy);
        if (!family.shared()) continue;
        pairing.choose(copy, family.begin[other] + random.below(family.count(other)));
        index.update(pairing.changes());
        pairing.commit(changed);
    }
    const WalkIndex fresh(graph, pairing.fates());
    for (const Family& family : graph.families) {
        for (int one = family.begin[0]; one < family.begin[1]; ++one) {
            for (int other = family.begin[1]; other < family.begin[2]; ++other) {
                CHECK(index.least_rise(one, other) == fresh.least_rise(one, other));
                if (pairing.fates()[one] == other) CHECK(index.least_rise(one, other) == -4);
            }
        }
    }
}

// In both orders, so that the second pair meets what the first left behind.
void check_batch(const GeneOrders& genes, const Graph& graph, const std::vector<Fates>& solutions) {
    NumberedGenome two[2];
    for (int chromosome = 0, gene = 0; chromosome < int(genes.length.size()); ++chromosome) {
        NumberedGenome& own = two[gene >= genes.first_genes];
        own.length.push_back(genes.length[chromosome]);
        own.circular.push_back(genes.circular[chromosome]);
        for (const int end = gene + own.length.back(); gene < end; ++gene)
            own.genes.push_back(2 * genes.family[gene] + !genes.forward[gene]);
    }
    for (int side : {0, 1}) two[side].draft = genes.drafts[side];
    Collection collection(graph.model, std::nullopt);
    for (const NumberedGenome& genome : two) collection.add(genome);
    int least = tally(graph, solutions[0]).distance();
    for (const Fates& fates : solutions) least = std::min(least, tally(graph, fates).distance());
    const int pairs[] = {0, 1, 1, 0};
    CHECK(settle(collection, pairs, 2, {}, never).distances == std::vector<int>(2, least));
}

// A dive goes on with the newest node, and the next starts from the best estimate.
void check_frontier() {
    Frontier frontier(1 << 20);
    for (const double estimate : {2, 1, 3, 4}) {
        Node node;
        node.estimate = estimate;
        frontier.push(std::move(node));
    }
    for (const double estimate : {4, 1, 2, 3}) CHECK(frontier.pop().estimate == estimate);
}

// A program large enough to be shared, solved alone and with a thread that helps.
void check_team() {
    Random random(1);
    LinearProgram lp;
    for (int row = 0; row < 500; ++row) lp.add_row(1, 0);
    for (int column = 0; column < 4000; ++column) {
        for (int k = 2 + random.below(6); k > 0; --k) lp.add_entry(random.below(lp.rows()));
        lp.end_column(1, 0);
    }
    LinearProgram shared = lp;
    Team alone, two(2);
    std::atomic<bool> done{false};
    std::thread helper([&] {
        while (!done) two.help(std::chrono::microseconds(100));
    });
    solve(shared, 40, 0, two, never);
    done = true;
    helper.join();
    solve(lp, 40, 0, alone, never);
    CHECK(lp.dual_objective() > 0 && lp.dual == shared.dual && lp.value == shared.value);
}

}  // namespace

int main(int argc, char** argv) {
    const int cases = argc > 1 ? std::atoi(argv[1]) : 500,
              first = argc > 2 ? std::atoi(argv[2]) : 0;
    int checked = 0;
    check_team();
    check_frontier();
    check_lone_copies();
    check_pool_and_probes();
    for (seed = first; seed < first + cases; ++seed) {
        Random random(seed);
        GeneOrders genomes = random_genomes(random);
        drafts = seed % 3 ? 0 : 1 + seed / 3 % 3;  // in a third: the first, the second or both
        genomes.drafts = {bool(drafts & 1), bool(drafts & 2)};
        // The four models, then bounds of each family's own.
        for (model = 0; model < 5; ++model) {
            const Graph graph =
                model < 4 ? build_graph(genomes, static_cast<Model>(model))
                          : build_graph(genomes, Model::matching, random_bounds(genomes, random));
            const std::vector<Fates> solutions = all_solutions(graph);
            if (solutions.empty()) continue;
            check_reduction(graph, solutions, random);
            if (graph.model == Model::exemplar) check_keeping(graph, solutions);
            ++checked;
            if (seed % 8) continue;  // a reduction is quick to check, and its faults are rare
            check_relaxation(graph, solutions, random);
            check_search(graph, solutions, random);
            check_annealing(graph, random);
            if (model < 4) check_batch(genomes, graph, solutions);
            check_index(graph, random);
            if (Picks::suit(graph)) check_picks(graph, solutions, random);
        }
        if (seed % 32) continue;
        model = static_cast<int>(Model::exemplar), drafts = 0;
        const Graph graph = build_graph(shuffled_genomes(random), Model::exemplar);
        const std::vector<Fates> solutions = all_solutions(graph);
        check_picks(graph, solutions, random);
        check_search(graph, solutions, random);
    }
    CHECK(tight_programs > 0.8 * pick_programs);
    std::printf("%d graphs, %d rounds of cuts, %d tilted, %d symmetric copies, %d failures\n",
                checked, cut_rounds, tilted_rounds, symmetric_copies, failures);
    return failures > 0 || cut_rounds == 0 || tilted_rounds == 0 || symmetric_copies == 0;
}
