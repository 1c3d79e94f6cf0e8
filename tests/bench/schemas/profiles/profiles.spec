// A save file that is mostly short strings.

type Stack message {
    slot  byte   1
    count uint16 2
    name  string 3
}

type Profile message {
    name    string       1
    level   uint32       2
    recipes list<string> 3
    visited list<string> 4
    chest   list<Stack>  5
}

type Profiles message {
    profiles list<Profile> 1
}
