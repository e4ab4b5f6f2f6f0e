"""The same queries through the bare client libraries: what no server can beat."""

import time
from ctypes import CDLL, c_char_p, c_ulong, c_void_p

from tools.bench.client import WrongAnswer
from tools.bench.data import DATABASE
from tools.lab.process import LOOPBACK, Server


class BareClient:
    def __init__(self, server: Server) -> None:
        self._is_mysql = server.wire == "mysql"
        self._library = library = CDLL("libmariadb.so.3" if self._is_mysql else "libpq.so.5")
        if self._is_mysql:
            library.mysql_init.restype = library.mysql_store_result.restype = c_void_p
            self._handle = c_void_p(library.mysql_init(None))
            library.mysql_real_connect(self._handle, LOOPBACK.encode(), server.user.encode(), server.password.encode(),
                                       DATABASE.encode(), server.port, None, c_ulong(0))
        else:
            library.PQconnectdb.restype = library.PQexec.restype = c_void_p
            self._handle = c_void_p(library.PQconnectdb(
                f"host={LOOPBACK} port={server.port} user={server.user} password={server.password} "
                f"dbname={DATABASE} sslmode=disable".encode()))

    def seconds_for(self, sql: str, expected_rows: int) -> float:
        library, text = self._library, c_char_p(sql.encode())
        started = time.perf_counter()
        if self._is_mysql:
            library.mysql_query(self._handle, text)
            result = c_void_p(library.mysql_store_result(self._handle))
        else:
            result = c_void_p(library.PQexec(self._handle, text))
        elapsed = time.perf_counter() - started
        if not result or (library.mysql_num_rows if self._is_mysql else library.PQntuples)(result) != expected_rows:
            raise WrongAnswer(f"the bare client did not get {expected_rows} rows from {sql}")
        (library.mysql_free_result if self._is_mysql else library.PQclear)(result)
        return elapsed
