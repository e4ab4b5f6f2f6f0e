#include "server/protocol/Service.h"

#include <mutex>

namespace Countersign {

void Service::addObserver(Observer *observer)
{
    const std::scoped_lock lock(m_observersMutex);
    m_observers.append(observer);
}

void Service::removeObserver(Observer *observer)
{
    const std::scoped_lock lock(m_observersMutex);
    m_observers.removeAll(observer);
}

} // namespace Countersign
