# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The ways to break the rules of docs/security.md that are about the seal.

unlock=userspace/pufctl/cmd/unlock.c sealing=userspace/pufctl/boot/sealing.c

# Boot seals first.
without "the seal before a prompt" $unlock 'unsafe = sealing_run(&sealing)' 'unsafe = 0' \
	pufctl/unlock.test "sealed first"
without "the seal after a success" $unlock 'keep_first(&status, sealing_run(&sealing))' '(void)0' \
	"boot/sealing.test property" "seal then holds"
without "revoking at the seal" $sealing 'if (!sealing->keep_keys)' 'if (0)' \
	"boot/sealing.test latch" "leaves no key"
without "the second look at the seal" driver/key/type.c 'puf_device_check_unsealed(add->puf, why)' 0 \
	"driver/races.test -t no_companion_appears_after_the_seal" no_companion_appears_after_the_seal
without "the driver's revoking" $sealing 'driver_has("revoke")' false \
	"boot/sealing.test latch" "ends it all the same"

# The latch lasts.
without "holding the locks" driver/device/ip.c 'ip->held_locks |= locks | in_ip' '(void)0' \
	"boot/sealing.test latch" "across a bitstream"
without "inheriting the locks" driver/device/locks.c 'return atomic_read(&inherited)' 'return 0' \
	"boot/sealing.test fallback" "appears afterward"
without "pinning the module" driver/device/locks.c 'if (atomic_read(&pinned))' 'if (1)' \
	"boot/sealing.test latch" "the module stays"
without "letting go of the bus" driver/device/ip.c 'let_go(ip);' '(void)0;' \
	"boot/sealing.test lend" "ends well"
without "noting the locks before a sleep" driver/device/ip.c \
	'sleep = puf_ip_locks(ip)' 'sleep = 0 & puf_ip_locks(ip)' "boot/sealing.test sleep" "locks outlast"
without "the capability in boot/sysfs.c" driver/boot/sysfs.c '!capable(CAP_SYS_ADMIN)' false \
	"boot/sealing.test latch" CAP_SYS_ADMIN

# The FPGA is closed.
without "closing before a prompt" $sealing 'puftab->fpga != FPGA_OPEN' false \
	"boot/sealing.test fallback" "closes before it asks"
without "removing the manager" driver/device/fpga.c 'of_platform_device_destroy(&pdev->dev, NULL)' \
	'device_release_driver(&pdev->dev)' "boot/sealing.test latch" "cannot be bound again"
without "the property for lending" driver/device/fpga.c \
	'of_property_read_bool(node, "ropuf,allow-lending")' true "boot/sealing.test latch" "cannot lend"

# No stranger's image resumes.
without "the seal before a resume" driver/boot/resume.c 'puf_devices_lock(PUF_LOCK_SEAL)' 0 \
	"boot/sealing.test images" "finds it sealed"
without "the refusal of other images" driver/boot/resume.c 'if (puf_resume_is_closed())' 'if (0)' \
	"boot/sealing.test images" "anyone else"
