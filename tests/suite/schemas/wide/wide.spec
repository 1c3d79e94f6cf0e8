// Types that take far more memory than their bytes do.

type Brick value {
    b0 bin256
    b1 bin256
    b2 bin256
    b3 bin256
    b4 bin256
    b5 bin256
    b6 bin256
    b7 bin256
}

type Course value {
    b0 Brick
    b1 Brick
    b2 Brick
    b3 Brick
    b4 Brick
    b5 Brick
    b6 Brick
    b7 Brick
}

// 16 KiB.
type Wall value {
    c0 Course
    c1 Course
    c2 Course
    c3 Course
    c4 Course
    c5 Course
    c6 Course
    c7 Course
}

type Fort message {
    wall     Wall             1
    boxed    Fort             2
    listed   list<Fort>       3
    mapped   map<int32, Fort> 4
    optional list<*Fort>      5
    spare    *Wall            6
}

// It has more fields than a decoder keeps on its stack.
type Ledger message {
    listed list<Ledger>       1
    mapped map<int32, Ledger> 2
    f4     string             4
    f5     string             5
    f6     string             6
    f7     string             7
    f8     string             8
    f9     string             9
    f10    string             10
    f11    string             11
    f12    string             12
    f13    string             13
    f14    string             14
    f15    string             15
    f16    string             16
    f17    string             17
    f18    string             18
    f19    string             19
    f20    string             20
    f21    string             21
    f22    string             22
    f23    string             23
    f24    string             24
    f25    string             25
    f26    string             26
    f27    string             27
    f28    string             28
    f29    string             29
    f30    string             30
    f31    string             31
    f32    string             32
    f33    string             33
    f34    string             34
    f35    string             35
    f36    string             36
    f37    string             37
    f38    string             38
    f39    string             39
    f40    string             40
    f41    string             41
    f42    string             42
    f43    string             43
    f44    string             44
    f45    string             45
    f46    string             46
    f47    string             47
    f48    string             48
    f49    string             49
    f50    string             50
    f51    string             51
    f52    string             52
    f53    string             53
    f54    string             54
    f55    string             55
    f56    string             56
    f57    string             57
    f58    string             58
    f59    string             59
    f60    string             60
    f61    string             61
    f62    string             62
    f63    string             63
    f64    string             64
    f65    string             65
    f66    string             66
    f67    string             67
    f68    string             68
    f69    string             69
    f70    string             70
    f71    string             71
    f72    string             72
    f73    string             73
    f74    string             74
    f75    string             75
    f76    string             76
    f77    string             77
    f78    string             78
    f79    string             79
    f80    string             80
    f81    string             81
    f82    string             82
    f83    string             83
    f84    string             84
    f85    string             85
    f86    string             86
    f87    string             87
    f88    string             88
    f89    string             89
    f90    string             90
    f91    string             91
    f92    string             92
    f93    string             93
    f94    string             94
    f95    string             95
    f96    string             96
    f97    string             97
    f98    string             98
    f99    string             99
    f100   string             100
    f101   string             101
    f102   string             102
    f103   string             103
    f104   string             104
    f105   string             105
    f106   string             106
    f107   string             107
    f108   string             108
    f109   string             109
    f110   string             110
    f111   string             111
    f112   string             112
    f113   string             113
    f114   string             114
    f115   string             115
    f116   string             116
    f117   string             117
    f118   string             118
    f119   string             119
    f120   string             120
    f121   string             121
    f122   string             122
    f123   string             123
    f124   string             124
    f125   string             125
    f126   string             126
    f127   string             127
    f128   string             128
    f129   string             129
    f130   string             130
    f131   string             131
}
