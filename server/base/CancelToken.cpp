#include "server/base/CancelToken.h"

#include <condition_variable>
#include <mutex>
#include <stop_token>

namespace Countersign {

struct CancelToken::State
{
    std::stop_source source;
};

CancelToken::CancelToken()
    : m_state(std::make_shared<State>())
{
}

void CancelToken::cancel() const
{
    m_state->source.request_stop();
}

bool CancelToken::isCancelled() const
{
    return m_state->source.stop_requested();
}

CancelToken::Registration CancelToken::onCancel(std::function<void()> callback) const
{
    using Callback = std::stop_callback<std::function<void()>>;
    return std::make_shared<Callback>(m_state->source.get_token(), std::move(callback));
}

bool CancelToken::sleepFor(std::chrono::milliseconds duration) const
{
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, m_state->source.get_token(), duration, [] { return false; });
    return !isCancelled();
}

} // namespace Countersign
