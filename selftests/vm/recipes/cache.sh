# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# What every recipe shares: the cache, and fetching from Debian's archive.

# Recipes live in any directory of selftests/.
top=$(cd "$(dirname "$0")" && pwd)
top=${top%/selftests/*}
vm=$top/selftests/vm
cache=${ROPUF_CACHE:-$HOME/.cache/ropuf}

# A recipe may run under make, whose settings are not meant for these builds.
unset MAKEFLAGS MFLAGS MAKELEVEL ARCH CROSS_COMPILE CC CFLAGS CPPFLAGS LDFLAGS \
	KBUILD_OUTPUT DESTDIR

# step TEXT: tells the user what a long build is doing.
step() {
	printf '  %-7s %s: %s\n' BUILD "$name" "$1" >&3
}

need() {
	"$top/scripts/need" "$@" 2>&3
}

# cached NAME INPUT...: prints the directory that holds NAME. If it is missing, the recipe's
# build() first fills $out, starting in an empty scratch directory.
cached() {
	name=$1
	shift
	# Comments do not count, so that rewording one costs nobody a rebuild.
	entry=$cache/$name-$(grep -Ehv '^\s*(#( |$)|/?\*( |/|$)|$)' "$0" "$@" | sha256sum | cut -c-12)
	if [ ! -d "$entry" ]; then
		mkdir -p "$cache"
		fill_entry 3>&2 9>"$cache/$name.lock" </dev/null
	fi
	echo "$entry"
}

fill_entry() {
	flock -n 9 || {
		step "waiting for another build of it"
		flock 9
	}
	[ ! -d "$entry" ] || return 0

	scratch=$cache/$name.scratch out=$cache/$name.scratch/out log=$cache/$name.log
	throw_away "$scratch"
	mkdir -p "$out"
	# As the condition of an "if", the subshell would lose "set -e".
	set +e
	(
		set -e
		cd "$scratch"
		build
	) >"$log" 2>&1
	status=$?
	set -e
	if [ "$status" != 0 ]; then
		tail -n 30 "$log" >&2
		echo "cannot build $name; the whole log is $log" >&2
		exit 1
	fi
	mv "$out" "$entry"
	rm "$log"
	throw_away "$scratch"
}

# Where a disk discards each freed block, deleting a kernel's source takes minutes.
throw_away() {
	[ -e "$1" ] || return 0
	trash=$(mktemp -d "$cache/trash.XXXXXX")
	mv "$1" "$trash"
	# shellcheck disable=SC2217 # it must hold nothing of the caller open
	rm -rf "$trash" </dev/null >/dev/null 2>&1 3>&- 9>&- &
}

# debian_sources TYPE: the host's own sources of Debian, as "deb" or "deb-src" lines.
# $suite may name another release than bookworm.
debian_sources() {
	# shellcheck disable=SC2016 # apt expands these
	apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' \
		'Created-By: Packages' 'Component: main' | sort -u |
		awk -v type="$1" '$2 ~ /^bookworm(-security|-updates)?$/ { print type, $1, $2, "main" }' |
		sed "s/ bookworm/ ${suite:-bookworm}/" | grep . || {
		echo "apt has no source of Debian 12 (bookworm)" >&2
		return 1
	}
}

# newer_sources TYPE: the same for $newer_suites. The mirror is the host's, if that is a Debian.
newer_sources() {
	keyring=/usr/share/keyrings/debian-archive-keyring.gpg
	[ -f "$keyring" ] || need debian-archive-keyring >&2
	# shellcheck disable=SC2016 # apt expands this
	mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | head -n 1)
	mirror=${mirror:-${DEBIAN_MIRROR:?this host is no Debian, so give the URL of a mirror of it}}
	for newer_suite in $newer_suites; do
		echo "$1 [signed-by=$keyring] $mirror $newer_suite main"
	done
}

# private_apt TYPE ARCHITECTURE ARGUMENT...: apt-get on fresh lists, leaving the host's alone.
private_apt() {
	mkdir -p apt/lists/partial apt/cache/archives/partial
	if [ -n "${newer_suites-}" ]; then
		newer_sources "$1"
	else
		debian_sources "$1"
	fi >apt/sources.list
	wanted_architecture=$2
	shift 2
	for arguments in update "$*"; do
		# shellcheck disable=SC2086 # one word an argument
		apt-get -q -o Dir::Etc::SourceList="$PWD/apt/sources.list" -o Dir::Etc::SourceParts=- \
			-o Dir::State::Lists="$PWD/apt/lists" -o Dir::Cache="$PWD/apt/cache" \
			-o Dir::State::Status=/dev/null -o APT::Sandbox::User="$(id -un)" \
			-o APT::Architecture="$wanted_architecture" \
			-o APT::Architectures="$wanted_architecture" \
			-o Acquire::Retries=3 -o Acquire::Languages=none $arguments
	done
}

# linux_source VERSION: unpacks Debian's source of that kernel as ./linux, less its bulkiest drivers.
linux_source() {
	private_apt deb "$(dpkg --print-architecture)" download "linux-source-$1"
	mkdir linux
	dpkg-deb --fsys-tarfile linux-source-*.deb | tar -xO "./usr/src/linux-source-$1.tar.xz" |
		xz -dT0 | tar -x --no-same-owner --strip-components=1 -C linux --anchored \
			--exclude="linux-source-$1/drivers/gpu/*.[ch]" \
			--exclude="linux-source-$1/drivers/net/*/*.[ch]" \
			--exclude="linux-source-$1/sound/*.[ch]"
}

# merged_usr DIRECTORY: starts a root file system.
merged_usr() {
	for directory in bin sbin lib; do
		mkdir -p "$1/usr/$directory"
		ln -s "usr/$directory" "$1/$directory"
	done
}
