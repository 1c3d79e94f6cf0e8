import (
    "data"
)

service Collector {
    echo(data.Ping) data.Ping;
    // Reads every field of every record, and answers with their sum.
    store(data.Log) data.Ping;
}
