import (
    "types"
)

service Über {
    say(types.Word) types.Word;
}
