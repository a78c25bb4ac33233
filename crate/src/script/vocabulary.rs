//! Every word that scripts understand. To accept another spelling, add it to its row.

use crate::dictionary::Dictionary;

/// What a word can do in a sentence. A word may have several roles; its neighbours decide between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Alloc,
    /// A call that asks for pages. With `GFP_` flags its number is an order, as in Linux.
    AllocPages,
    AllocOnePage,
    Place,
    /// Frees; a number after it is an address.
    Free,
    /// Frees; a number after it is a requested size.
    Release,
    /// Its subject ends, which frees its block.
    End,
    /// Comes before a name, and makes a name of a number: "process 1".
    Owner,
    /// What is allocated: "a 70K block".
    Thing,
    /// Comes before a name that follows the size: "70K for A".
    For,
    At,
    Size,
    Order,
    Then,
    Step,
    Type,
    Filler,
    Bytes,
    Kilo,
    Mega,
    Giga,
    Tera,
    Pages,
    Memory,
    /// Makes a sentence describe the whole memory, even when it has a verb.
    System,
    Min,
    Policy,
    Keep,
    Header,
    Base,
    Unit,
    Partition,
    Classes,
    BestFit,
    Lifo,
    Fifo,
    Leftmost,
    Lower,
    Upper,
    Block,
    Waste,
    Fails,
    Fits,
    /// Says nothing alone, but belongs to a phrase of failure: "out of memory".
    FailureFiller,
    Layout,
    List,
    FreeList,
    Vacant,
    Used,
    Reserved,
    Nothing,
    Buddy,
    Longest,
    Nodes,
    Split,
}

const WORDS: &[(Role, &str)] = &[
    (
        Role::Alloc,
        "alloc allocs allocate allocates allocated allocating allocation malloc kmalloc kzalloc kalloc vmalloc balloc \
         request requests requested requesting req need needs needed require requires required requiring ask asks \
         asked want wants get gets take takes acquire acquires obtain obtains reserve reserves demand demands \
         assign assigned arrive arrives arrival load loads loaded grab grabs claim claims occupy occupies enter enters create created \
         请求 申请 分配 需要 要求 需求 到达 进入 装入 調入 调入 請求 申請",
    ),
    (Role::AllocPages, "alloc_pages allocpages get_free_pages __get_free_pages __alloc_pages"),
    (Role::AllocOnePage, "alloc_page get_free_page __get_free_page get_zeroed_page"),
    (Role::Place, "place"),
    (
        Role::Free,
        "free frees freed freeing kfree vfree bfree dealloc deallocate deallocates deallocated deallocation delete \
         del dispose drop remove removed unload discard",
    ),
    (
        Role::Release,
        "release releases released releasing rel return returns returned returning relinquish relinquishes reclaim \
         释放 返回 返还 交还 回收 删除 归还 退还 收回 釋放 歸還",
    ),
    (
        Role::End,
        "end ends ended finish finishes finished terminate terminates terminated exit exits exited complete \
         completes completed done leave leaves departs stops quits dies kill killed 结束 完成 完 完毕 终止 退出 撤离 撤销 离开 結束",
    ),
    (Role::Owner, "process proc program job task thread user client 作业 进程 程序 任务 用户 线程 作業 進程 行程"),
    (Role::Thing, "block blocks chunk region area segment buffer space piece 块 内存块 存储块 空间 区域 占用块 塊"),
    (Role::For, "for to as by named called 给 为"),
    (Role::At, "at address addr offset location 地址 首地址 首址 起始地址 起址 偏移 位于"),
    (Role::Size, "size sized total initial length 大小 长度 容量"),
    (Role::Order, "order 阶"),
    (Role::Then, "then and next finally afterwards 然后 接着 随后 最后 之后 再 和 及 与 并"),
    (Role::Step, "step time op operation 第 步骤 时刻"),
    (Role::Type, "void char int long short unsigned struct const static let mut var auto size_t uint8_t u8"),
    (
        Role::Filler,
        "the of its it their his is are was be been has have had with in from back up now new another more first \
         makes made issues please all there we initially physical main available contiguous \
         consider assume suppose given using uses use managed algorithm scheme fit half start starts starting possible allocatable execution running \
         的 了 一个 一块 个 其 所 占 占用 被 将 把 先 又 现 现在 依次 分别 提出 发出 运行 执行 处 是 有 共 总 某 设 假设 \
         初始 物理 可用 连续 采用 使用 管理 算法 适应 半 半部分 部分",
    ),
    (Role::Bytes, "b byte bytes unit units word words cell cells 字节 字 单元 单位 位元組"),
    (Role::Kilo, "k kb kib ki kbyte kbytes kilobyte kilobytes kibibyte kibibytes kilo 千字节"),
    (Role::Mega, "m mb mib mi mbyte mbytes megabyte megabytes mebibyte mebibytes meg megs mega 兆 兆字节"),
    (Role::Giga, "g gb gib gi gbyte gbytes gigabyte gigabytes gibibyte gibibytes gig gigs giga 吉字节"),
    (Role::Tera, "tb tib tbyte tbytes terabyte terabytes"),
    (Role::Pages, "page pages frame frames pagesize page_size 页 页面 页框 页帧 頁"),
    (
        Role::Memory,
        "memory mem heap ram pool arena capacity storage init memsize mem_size memory_size heap_size total_memory \
         total_size buddy_new buddy2_new buddy_init buddy_create 内存 主存 存储 存储空间 堆 記憶體 內存",
    ),
    (Role::System, "buddy system machine computer 伙伴 系统 计算机"),
    (
        Role::Min,
        "min minimum minimal smallest minblock min_block minsize min_size min_block_size granularity 最小 粒度",
    ),
    (Role::Policy, "policy placement strategy 策略"),
    (Role::Keep, "keep 保留"),
    (Role::Header, "header headers overhead 头部 块头"),
    (Role::Base, "base 基址 基地址"),
    (Role::Unit, "unit units sizes 单位"),
    (Role::Partition, "partition partitions 分区"),
    (Role::Classes, "classes"),
    (Role::BestFit, "best bestfit best_fit 最佳 最优"),
    (Role::Lifo, "lifo 后进先出"),
    (Role::Fifo, "fifo 先进先出"),
    (Role::Leftmost, "leftmost first firstfit first_fit 最左 首次"),
    (Role::Lower, "lower low left 低 低地址 左"),
    (Role::Upper, "upper high higher right 高 高地址 右"),
    (Role::Block, "block size blocksize block_size allocated gets 块 大小 分配 分得"),
    (Role::Waste, "waste wastes wasted internal fragmentation 浪费 碎片 内碎片 内部碎片"),
    (
        Role::Fails,
        "fails fail failed failure null nullptr nil none oom enomem out no not cannot insufficient error refused \
         denied rejected false 失败 不足 无法 不能 不够 否",
    ),
    (Role::Fits, "fits fit yes ok success succeeds true 成功 能 可以 是"),
    (Role::FailureFiller, "does enough room satisfied 满足"),
    (Role::Layout, "layout map 布局"),
    (Role::List, "blocks list lists 链表"),
    (Role::FreeList, "freeblocks free_blocks freelist free_list holes 空闲块 空闲链表 空闲区"),
    (Role::Vacant, "free unused empty hole available 空闲 空"),
    (Role::Used, "used allocated busy taken 已用 占用 已分配"),
    (Role::Reserved, "reserved"),
    (Role::Nothing, "none empty nothing 无 空"),
    (Role::Buddy, "buddy 伙伴"),
    (Role::Longest, "longest"),
    (Role::Nodes, "nodes 结点 节点"),
    (Role::Split, "split 分裂"),
];

/// The longest Chinese word above, in characters.
pub(super) const LONGEST_HAN_WORD: usize = 4;

/// A set of roles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Roles(u64);

impl Roles {
    pub const VERBS: Self = Self::of(&[
        Role::Alloc,
        Role::AllocPages,
        Role::AllocOnePage,
        Role::Place,
        Role::Free,
        Role::Release,
        Role::End,
    ]);
    /// Words that add nothing to any sentence about memory.
    pub const PADDING: Self = Self::of(&[Role::Filler, Role::Thing, Role::Memory, Role::Size, Role::For]);

    pub const fn of(roles: &[Role]) -> Self {
        let (mut bits, mut index) = (0, 0);
        while index < roles.len() {
            bits |= 1 << roles[index] as u8;
            index += 1;
        }
        Self(bits)
    }

    pub fn has(self, role: Role) -> bool {
        self.0 >> role as u8 & 1 == 1
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The number of base units in one of this unit.
    pub fn multiplier(self) -> Option<u64> {
        let units = [Role::Bytes, Role::Kilo, Role::Mega, Role::Giga, Role::Tera];
        units.iter().position(|unit| self.has(*unit)).map(|power| 1 << (10 * power))
    }
}

pub(super) struct Vocabulary(Dictionary);

impl Vocabulary {
    pub fn get() -> &'static Self {
        static VOCABULARY: std::sync::OnceLock<Vocabulary> = std::sync::OnceLock::new();
        VOCABULARY.get_or_init(|| {
            let mut words = Dictionary::default();
            for (role, row) in WORDS {
                for word in row.split_ascii_whitespace() {
                    *words.entry(word.as_bytes()) |= 1 << *role as u8;
                }
            }
            Self(words)
        })
    }

    pub fn roles(&self, word: &str) -> Roles {
        Roles(self.0.get(word.to_ascii_lowercase().as_bytes()).unwrap_or(0))
    }

    /// The verb inside a function's name, such as `buddy2_alloc`, `myFree` or `pmm_alloc_pages`.
    pub fn verb_in(&self, name: &str) -> Roles {
        let bytes = name.as_bytes();
        let is_edge = |at: usize| {
            at == 0 || at == bytes.len() || bytes[at] == b'_' || bytes[at - 1] == b'_' || bytes[at].is_ascii_uppercase()
        };
        // Longest parts first, so that `get_free_pages` is not taken for `free`.
        for length in (3..=bytes.len().min(16)).rev() {
            for start in (0..=bytes.len() - length).filter(|&start| is_edge(start) && is_edge(start + length)) {
                let roles = name.get(start..start + length).map(|part| self.roles(part)).unwrap_or_default();
                if roles.meets(Roles::VERBS) {
                    return roles;
                }
            }
        }
        Roles::default()
    }
}

/// The word that `typed` is probably a misspelling of.
pub(super) fn nearest(typed: &str) -> Option<&'static str> {
    let typed = typed.to_ascii_lowercase();
    let common = "alloc free memory request release allocate return min policy keep header base unit layout block \
                  waste fails leftmost lifo fifo best lower upper";
    let allowed = if typed.len() > 4 { 2 } else { 1 };
    let is_close = |word: &&str| within_edits(typed.as_bytes(), word.as_bytes(), allowed);
    common.split_ascii_whitespace().find(is_close).filter(|word| typed.len() > 2 && *word != typed)
}

fn within_edits(a: &[u8], b: &[u8], edits: u8) -> bool {
    match (a, b) {
        ([x, a @ ..], [y, b @ ..]) if x == y => within_edits(a, b, edits),
        ([], rest) | (rest, []) => rest.len() <= usize::from(edits),
        _ if edits == 0 => false,
        _ => {
            let swapped = a.len() > 1 && b.len() > 1 && a[0] == b[1] && a[1] == b[0];
            [(1, 1), (1, 0), (0, 1), if swapped { (2, 2) } else { (1, 1) }]
                .iter()
                .any(|&(from_a, from_b)| within_edits(&a[from_a..], &b[from_b..], edits - 1))
        }
    }
}
