#include "distance/search/batch.h"

#include <stdexcept>

#include "distance/graph/score.h"
#include "distance/graph/split.h"
#include "distance/search/search.h"

namespace dcjilp {
namespace {

std::optional<int> easy_distance(const Graph& graph, const BatchSettings& batch, const Stop& stop) {
    auto [fates, parts] = decompose(graph);
    int distance = parts.constant;
    if (!parts.components.empty()) {
        if (parts.components.front().copies() > tuning::batches.most_copies) return std::nullopt;
        const Stop own(batch.seconds, &stop);
        Settings settings;
        settings.seed = batch.seed;
        for (Graph& part : parts.components) {
            Search search(std::move(part), settings);
            search.anneal(own);
            if (batch.branch && !search.solved()) search.run(own, 1, tuning::batches.most_nodes);
            if (!search.solved()) return std::nullopt;
            lift(search.graph(), search.solution(), fates);
            distance += search.upper();
        }
    }
    if (!obeys_model(graph, fates) || tally(graph, fates).distance() != distance)
        throw std::runtime_error(
            "the witness contradicts the solver; please report this bug with the command, its "
            "input and dcjilp's version, as docs/contributing.md says");
    return distance;
}

}  // namespace

Settled settle(Collection& collection, const int* pairs, std::size_t count,
               const BatchSettings& settings, const Stop& stop) {
    Settled settled;
    for (std::size_t k = 0; k < count && (k == 0 || !stop.reached()); ++k) {
        std::optional<int> distance;
        try {
            const Graph graph = collection.condensed(pairs[2 * k], pairs[2 * k + 1]);
            distance = easy_distance(graph, settings, stop);
        } catch (...) {
            if (k == 0) throw;
            break;
        }
        if (!distance) {
            settled.declined = k == 0 || !stop.reached();  // or else it was only cut short
            break;
        }
        settled.distances.push_back(*distance);
    }
    return settled;
}

}  // namespace dcjilp
