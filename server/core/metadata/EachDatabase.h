#pragma once

#include "server/database/Database.h"

#include <future>
#include <vector>

namespace Countersign {

// Calls job(Database &, CancelToken) for all the databases at once, so that those which are down cost one
// wait in all. After `patience`, the jobs still running are cancelled. Results keep the databases' order.
template<typename Job>
auto forEachDatabase(const QList<std::shared_ptr<Database>> &databases, const CancelToken &cancel,
                     std::chrono::seconds patience, const Job &job)
{
    using Outcome = std::invoke_result_t<Job, Database &, const CancelToken &>;
    const CancelToken stop;
    const CancelToken::Registration forwarding = cancel.onCancel([stop] { stop.cancel(); });
    std::vector<std::future<Outcome>> running;
    running.reserve(databases.size());
    for (const std::shared_ptr<Database> &database : databases)
        running.push_back(
            std::async(std::launch::async, [&job, &stop, database] { return job(*database, stop); }));

    const auto deadline = std::chrono::steady_clock::now() + patience;
    std::vector<Outcome> outcomes;
    outcomes.reserve(running.size());
    for (std::future<Outcome> &future : running) {
        if (future.wait_until(deadline) == std::future_status::timeout)
            stop.cancel();
        outcomes.push_back(future.get());
    }
    return outcomes;
}

// MCP clients give a call up after about a minute.
inline constexpr std::chrono::seconds clientPatience{45};

} // namespace Countersign
