#include "ancestry/weave.h"

#include <cmath>
#include <map>
#include <utility>

#include "ancestry/chromosomes.h"

namespace dcjilp::ancestry {
namespace {

// The scaffold has the best kept of so many families: two of those are often on one chromosome.
constexpr int FAMILIES_PER_SEED = 8;
// Shorter and shorter pieces leave the scaffold, up to this size, so that the others can meet.
constexpr int SHORTEST_PIECE = 8;
// How many genes of a leaf are passed over to find one that has a place, and how many of the
// ancestor's beyond that are offered.
constexpr int LEAF_REACH = 64, REACH = 24;
// A neighbour this far away in the leaf has half the say.
constexpr double HALF_WAY = 16;
// A gene's place is a guess until later ones tie it to more neighbours, so each is placed again.
constexpr int PLACINGS = 6;
// Gene order says little where many small events meet, and which chromosome has the genes says
// more. Stretches of so many genes are cut apart if under a third of the leaves' copies of them are
// on one chromosome, and whole pieces are joined if over half are.
constexpr int LINKED_STRETCH = 100;
constexpr double APART = 1.0 / 3, TOGETHER = 0.5;
// These bound the time that a large family, or a broken scaffold, takes.
constexpr std::size_t MOST_SIGHTINGS = 32;
constexpr int MOST_ANCHORS = 4, MOST_JOINS = 100;

}  // namespace

class Weaver::Draft {
public:
    Draft(const Weaver& weaver, const Node& node, Mates& mates, Random& random)
        : weaver_(weaver),
          node_(node),
          mates_(mates),
          random_(random),
          first_(weaver.sightings_.size(), NONE),
          support_(2 * mates.size(), 0) {
        for (int gene = node.genes() - 1; gene >= 0; --gene)
            if (mates[2 * gene] != ABSENT) first_[node.family[gene]] = gene;
    }

    bool alone(int gene) const {
        return mates_[2 * gene] == TELOMERE && mates_[2 * gene + 1] == TELOMERE;
    }

    void scaffold(std::vector<int> seeds) {
        for (int least = 2; least <= 2 * SHORTEST_PIECE; least *= 2) {
            join_pieces(seeds);
            std::vector<int> kept;
            const std::vector<Row> rows = read_rows(mates_);
            for (const Row& row : rows)
                if (static_cast<int>(row.entries.size()) >= least)
                    for (int e : row.entries) kept.push_back(e >> 1);
            if (least > SHORTEST_PIECE || 2 * kept.size() < seeds.size()) continue;
            for (const Row& row : rows)
                if (static_cast<int>(row.entries.size()) < least)
                    for (int e : row.entries) mates_[e] = mates_[e ^ 1] = TELOMERE;
            seeds = kept;
        }
    }

    void place(int gene) {
        const int tail = 2 * gene;
        join(mates_[tail], mates_[tail + 1]);
        mates_[tail] = mates_[tail + 1] = TELOMERE;
        for (const Sighting& seen : weaver_.sightings_[node_.family[gene]])
            for (int end : {0, 1}) vote(*seen.leaf, 2 * seen.gene + end);
        int best = NONE;
        double most = 0;
        for (int key : offered_)
            if (const double own = std::exchange(support_[key], 0) + 1e-3 * random_.unit();
                own > most)
                most = own, best = key;
        offered_.clear();
        if (best == NONE) return;
        const int left = best >> 1, right = mates_[left], entry = tail + (best & 1);
        join(left, entry), join(entry ^ 1, right);
    }

    void cut_unlinked() {
        for (const auto& [entries, circular] : read_rows(mates_)) {
            const auto first = entries.begin();
            double least = APART;
            for (int at = LINKED_STRETCH, weakest = NONE, last = int(entries.size()) - at;
                 at <= last; ++at) {
                const auto here = first + at;
                const double share = together(shares(here - LINKED_STRETCH, here),
                                              shares(here, here + LINKED_STRETCH));
                if (share < least) least = share, weakest = at;
                if (weakest == NONE || (at < last && at < weakest + LINKED_STRETCH)) continue;
                mates_[entries[weakest]] = mates_[entries[weakest - 1] ^ 1] = TELOMERE;
                least = APART, weakest = NONE;
            }
        }
    }

    // The two pieces that are most together, by the ends that are nearest in the leaves.
    bool join_linked() {
        std::vector<Row> rows = read_rows(mates_);
        const auto small = [](const Row& row) { return row.entries.size() < SHORTEST_PIECE; };
        rows.erase(std::remove_if(rows.begin(), rows.end(), small), rows.end());
        std::vector<Shares> own;
        for (const Row& row : rows) own.push_back(shares(row.entries.begin(), row.entries.end()));
        double most = TOGETHER;
        const Row *one = nullptr, *other = nullptr;
        for (std::size_t a = 0; a < rows.size(); ++a)
            for (std::size_t b = 0; b < a; ++b)
                if (const double share = together(own[a], own[b]); share > most)
                    most = share, one = &rows[a], other = &rows[b];
        if (!one) return false;
        std::pair<double, Edge> nearest{HUGE_VAL, {}};
        for (int u : {one->entries.front(), one->entries.back() ^ 1})
            for (int v : {other->entries.front(), other->entries.back() ^ 1})
                nearest = std::min(nearest, {-closeness(u, v), {u, v}});
        join(nearest.second.first, nearest.second.second);
        return true;
    }

private:
    using Shares = std::map<int, double>;  // by a leaf's chromosome: its share of some genes
    using Entry = std::vector<int>::const_iterator;

    Shares shares(Entry first, Entry last) const {
        Shares found;
        for (Entry at = first; at != last; ++at)
            for (const Sighting& seen : weaver_.sightings_[node_.family[*at >> 1]])
                found[seen.row] += 1.0 / (last - first);
        return found;
    }

    static double together(const Shares& one, const Shares& other) {
        double both = 0, each[2] = {};
        for (const auto& [row, share] : one) {
            if (const auto found = other.find(row); found != other.end())
                both += std::min(share, found->second);
            each[0] += share;
        }
        for (const auto& [row, share] : other) each[1] += share;
        return both / std::min(each[0], each[1]);
    }

    // How near each other the leaves have the genes behind two telomeres.
    double closeness(int u, int v) const {
        double total = 0;
        for (int e = u, left = REACH; e >= 0 && left > 0; e = mates_[e ^ 1], --left)
            for (int f = v, more = REACH; f >= 0 && more > 0; f = mates_[f ^ 1], --more)
                for (const Sighting& one : weaver_.sightings_[node_.family[e >> 1]])
                    for (const Sighting& other : weaver_.sightings_[node_.family[f >> 1]])
                        if (one.row == other.row)
                            total += 1.0 / (1 + std::abs(one.gene - other.gene));
        return total;
    }

    void join(int e, int mate) {
        if (e >= 0) mates_[e] = mate;
        if (mate >= 0) mates_[mate] = e;
    }

    // For each gap beyond the nearest placed neighbour of this extremity of a leaf.
    void vote(const Node& leaf, int from) {
        int at = leaf.mates[from], anchors = 0;
        for (int step = 0; step < LEAF_REACH && at >= 0 && !anchors;
             ++step, at = leaf.mates[at ^ 1]) {
            const int family = leaf.family[at >> 1];
            for (int gene = first_[family]; gene != NONE && gene < node_.genes() &&
                                            node_.family[gene] == family && anchors < MOST_ANCHORS;
                 ++gene)
                if (mates_[2 * gene] != ABSENT && !alone(gene))
                    ++anchors, offer(2 * gene + (at & 1), from & 1, HALF_WAY / (HALF_WAY + step));
        }
    }

    // A gap is known by its higher extremity, and by the end of the gene that would face that.
    void offer(int e, int end, double weight) {
        for (int step = 0; step < REACH; ++step) {
            const int mate = mates_[e], key = e > mate ? 2 * e + end : 2 * mate + (end ^ 1);
            if (support_[key] == 0) offered_.push_back(key);
            support_[key] += weight * (1 - 0.5 * step / REACH);
            if (mate < 0) return;
            e = mate ^ 1;
        }
    }

    // Greedily, where the leaves pass from the outer half of one piece to that of another.
    void join_pieces(const std::vector<int>& seeds) {
        std::vector<int> way_out(mates_.size(), NONE), other_end(mates_.size());
        std::vector<bool> wanted(node_.genes(), false);
        for (int gene : seeds) wanted[gene] = true;
        for (const auto& [entries, circular] : read_rows(mates_)) {
            const int size = static_cast<int>(entries.size());
            const int head = entries.front(), foot = entries.back() ^ 1;
            other_end[head] = foot, other_end[foot] = head;
            for (int at = 0; at < std::min((size + 1) / 2, SHORTEST_PIECE); ++at)
                way_out[entries[at]] = head, way_out[entries[size - 1 - at] ^ 1] = foot;
        }
        std::map<Edge, int> times;
        for (const Node* leaf : weaver_.leaves_)
            for (const Row& row : read_rows(leaf->mates)) {
                int last = NONE;
                for (int entry : row.entries) {
                    const int gene = first_[leaf->family[entry >> 1]];
                    if (gene == NONE || !wanted[gene]) continue;
                    const int e = 2 * gene + (entry & 1);
                    if (last != NONE && way_out[e] != NONE && way_out[e] != last)
                        ++times[std::minmax(last, way_out[e])];
                    last = way_out[e ^ 1];
                }
            }
        std::vector<std::pair<double, Edge>> votes;
        for (const auto& [edge, count] : times)
            if (count > 1) votes.push_back({-count - random_.unit(), edge});
        std::sort(votes.begin(), votes.end());
        for (const auto& [support, edge] : votes) {
            const auto [u, v] = edge;
            if (mates_[u] >= 0 || mates_[v] >= 0 || other_end[u] == v) continue;
            join(u, v);
            const int left = other_end[u], right = other_end[v];
            other_end[left] = right, other_end[right] = left;
        }
    }

    const Weaver& weaver_;
    const Node& node_;
    Mates& mates_;
    Random& random_;
    std::vector<int> first_;       // by family: its first gene that is there
    std::vector<double> support_;  // by gap; 0 between calls
    std::vector<int> offered_;
};

Weaver::Weaver(const Problem& problem, const std::vector<int>& leaves)
    : sightings_(problem.families) {
    int rows = 0;
    for (int node : leaves) {
        const Node* leaf = leaves_.emplace_back(&problem.nodes[node]);
        for (const Row& row : read_rows(leaf->mates)) {
            for (int entry : row.entries)
                if (auto& seen = sightings_[leaf->family[entry >> 1]]; seen.size() < MOST_SIGHTINGS)
                    seen.push_back({leaf, entry >> 1, rows});
            ++rows;
        }
    }
}

void Weaver::complete(const Node& node, Mates& mates, Random random) const {
    Draft draft(*this, node, mates, random);
    std::vector<std::pair<double, int>> ranked;
    for (int gene = 0; gene < node.genes(); ++gene)
        if (draft.alone(gene))
            ranked.push_back({random.unit() - sightings_[node.family[gene]].size(), gene});
    std::sort(ranked.begin(), ranked.end());
    std::vector<int> loose;
    for (const auto& [rank, gene] : ranked) loose.push_back(gene);
    const bool bare = !loose.empty() && *std::max_element(mates.begin(), mates.end()) < 0;
    if (bare) {
        const auto kept = [&](int gene) { return sightings_[node.family[gene]].size(); };
        const std::size_t fewest = kept(loose[loose.size() / FAMILIES_PER_SEED]);
        draft.scaffold({loose.begin(), std::find_if(loose.begin(), loose.end(), [&](int gene) {
                            return kept(gene) < fewest;
                        })});
    }
    for (int pass = 0; pass < PLACINGS; ++pass)
        for (int gene : loose)
            if (pass || draft.alone(gene)) draft.place(gene);
    if (!bare) return;
    draft.cut_unlinked();
    for (int left = MOST_JOINS; left > 0 && draft.join_linked();) --left;
}

}  // namespace dcjilp::ancestry
