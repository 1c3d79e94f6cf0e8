type Block value {
    a bin256
    b bin256
    c bin256
    d bin256
    e bin256
}

// 16 KB in memory, and it holds itself in every way.
type Broad message {
    m    map<int32, Broad> 101
    l    list<Broad>       102
    c    Broad             103
    x    any               104

    f001 Block             1
    f002 Block             2
    f003 Block             3
    f004 Block             4
    f005 Block             5
    f006 Block             6
    f007 Block             7
    f008 Block             8
    f009 Block             9
    f010 Block             10
    f011 Block             11
    f012 Block             12
    f013 Block             13
    f014 Block             14
    f015 Block             15
    f016 Block             16
    f017 Block             17
    f018 Block             18
    f019 Block             19
    f020 Block             20
    f021 Block             21
    f022 Block             22
    f023 Block             23
    f024 Block             24
    f025 Block             25
    f026 Block             26
    f027 Block             27
    f028 Block             28
    f029 Block             29
    f030 Block             30
    f031 Block             31
    f032 Block             32
    f033 Block             33
    f034 Block             34
    f035 Block             35
    f036 Block             36
    f037 Block             37
    f038 Block             38
    f039 Block             39
    f040 Block             40
    f041 Block             41
    f042 Block             42
    f043 Block             43
    f044 Block             44
    f045 Block             45
    f046 Block             46
    f047 Block             47
    f048 Block             48
    f049 Block             49
    f050 Block             50
    f051 Block             51
    f052 Block             52
    f053 Block             53
    f054 Block             54
    f055 Block             55
    f056 Block             56
    f057 Block             57
    f058 Block             58
    f059 Block             59
    f060 Block             60
    f061 Block             61
    f062 Block             62
    f063 Block             63
    f064 Block             64
    f065 Block             65
    f066 Block             66
    f067 Block             67
    f068 Block             68
    f069 Block             69
    f070 Block             70
    f071 Block             71
    f072 Block             72
    f073 Block             73
    f074 Block             74
    f075 Block             75
    f076 Block             76
    f077 Block             77
    f078 Block             78
    f079 Block             79
    f080 Block             80
    f081 Block             81
    f082 Block             82
    f083 Block             83
    f084 Block             84
    f085 Block             85
    f086 Block             86
    f087 Block             87
    f088 Block             88
    f089 Block             89
    f090 Block             90
    f091 Block             91
    f092 Block             92
    f093 Block             93
    f094 Block             94
    f095 Block             95
    f096 Block             96
    f097 Block             97
    f098 Block             98
    f099 Block             99
    f100 Block             100
}

type Keyed message {
    signed   map<int64, string>             1
    unsigned map<uint64, map<int8, *int32>> 2
    ids      map<uuid, bytes>               3
    bins     map<bin256, timestamptz>       4
}
