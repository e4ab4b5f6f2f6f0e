#include "server/database/drivers/Socket.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

namespace Countersign::Db {

Socket::Socket(int descriptor)
    : m_descriptor(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0))
{
}

Socket::~Socket()
{
    if (m_descriptor >= 0)
        ::close(m_descriptor);
}

bool Socket::hasInput() const
{
    pollfd request{m_descriptor, POLLIN, 0};
    return ::poll(&request, 1, 0) > 0;
}

void Socket::shutDown() const
{
    // Without this the kernel would go on taking rows for a while, and the server would go on sending.
    const linger reset{1, 0};
    ::setsockopt(m_descriptor, SOL_SOCKET, SO_LINGER, &reset, sizeof reset);
    ::shutdown(m_descriptor, SHUT_RDWR);
}

} // namespace Countersign::Db
